import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export interface HostPython {
  /** The folder of the real interpreter. Going through a version manager's shim costs 100 ms a start. */
  folder: string;
  version: string;
  hasPytest: boolean;
}

const DESCRIBE_HOST = new URL('./describe_host.py', import.meta.url);

let asked: Promise<HostPython | null> | undefined;

/** Isolated (`-I`), since commands do not see packages in the runner's home folder. */
export function hostPython(): Promise<HostPython | null> {
  return (asked ??= promisify(execFile)('python3', ['-I', fileURLToPath(DESCRIBE_HOST)], { cwd: '/' }).then(
    ({ stdout }) => {
      const [folder = '', version = '', hasPytest] = stdout.split('\n');
      return { folder, version, hasPytest: hasPytest === 'True' };
    },
    () => null,
  ));
}
