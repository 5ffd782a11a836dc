import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

export interface HostPython {
  /** The folder of the real interpreter. Going through a version manager's shim costs 100 ms a start. */
  folder: string;
  hasPytest: boolean;
}

const ASK = `import importlib.util, os, sys
print(os.path.dirname(sys.executable), importlib.util.find_spec('pytest') is not None, sep='\\n')`;

let asked: Promise<HostPython | null> | undefined;

/** Isolated (`-I`), since commands do not see packages in the runner's home folder. */
export function hostPython(): Promise<HostPython | null> {
  return (asked ??= promisify(execFile)('python3', ['-I', '-c', ASK], { cwd: '/' }).then(
    ({ stdout }) => ({ folder: stdout.split('\n')[0] ?? '', hasPytest: stdout.endsWith('True\n') }),
    () => null,
  ));
}
