/** Builds and runs an example as a test of its package. */
import { posix } from 'node:path';
import type { Harness } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { logMatches } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import { quote as shellWord } from '@/runner/sandbox/shell';
import type { Package } from './project';

/** The package that an example belongs in, and its package clause if it uses names of that with no import. */
export interface Home {
  own: Package;
  clause: string | null;
}

export function harnessOf({ own, clause }: Home, path: string, name: string, seconds: number | null): Harness {
  const inModule = (file: string) => `./${posix.relative(own.module.folder, file)}`;
  const file = `"$tmp/${posix.basename(path)}"`;
  const overlay = JSON.stringify({ Replace: { [inModule(path)]: '%s' } });
  // Named by itself, the file is built without the package's other tests.
  const target = shellWord(inModule(clause ? own.folder : path));
  return {
    file,
    build: [
      '# The overlay puts the file into the package for this run alone.',
      `printf ${shellWord(overlay)} ${file} >"$tmp/overlay.json"`,
      ...(own.module.folder === '.' ? [] : [`cd ${shellWord(own.module.folder)} || exit 125`]),
    ].join('\n'),
    run: `go test -overlay "$tmp/overlay.json" -vet=off -count=1 ${seconds ? `-timeout ${seconds}s ` : ''}-v -run '^${name}$' ${target}`,
    started: '^=== RUN',
    passed: '^--- PASS',
    failedCheck: `${logMatches('^--- FAIL')} && ! ${logMatches('^(panic|fatal error): ')}`,
    refused: `! ${logMatches('^panic: runtime error')} && grep -A3 '^panic(' "$log" | tail -n 1 | grep -qF ${shellWord(posix.basename(path))}`,
    hang: logMatches('^panic: test timed out'),
  };
}

/** A test that ends by a panic leaves no coverage profile. */
export const reportingPanics = (test: string) => `defer func() {
if crash := recover(); crash != nil {
fmt.Fprintf(os.Stderr, "\\npanic: %v\\n\\n%s", crash, debug.Stack())
${test}.Fail()
}
}()`;
