import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { isOneCommand, verdictScript } from '../kit/verdict-script';
import { standIn } from '../kit/stand-in';
import type { Planting, TestFramework, TestTarget } from '../test-framework';
import { placeInPackages } from './place';
import { readEvents } from './read-events';

const planting: Planting = {
  files: /_test\.go$/,
  addFailingTest({ path, text }, name) {
    // The files of a package share one scope.
    const own = `${name}_${createHash('sha256').update(path).digest('hex').slice(0, 8)}`;
    // An example needs no import, and fails by printing nothing.
    return /\*testing\.T\b/.test(text) && /^(?:import)?\s*"testing"/m.test(text)
      ? `${text}\nfunc Test_${own}(t *testing.T) {\n\tt.Error("A failure that Inquest planted")\n}\n`
      : `${text}\nfunc Example_${own}() {\n\t// Output: A failure that Inquest planted\n}\n`;
  },
};

function scripts({ names, path }: TestTarget, command: string): string[] {
  if (names.length === 0 || !path) return [];
  const name = escapePattern(names.join('/'));
  const lines = { failed: `^ *--- FAIL: ${name} \\(`, passed: `^ *--- PASS: ${name} \\(` };
  // A fatal error ends the process before the test has a result.
  const alone = { ...lines, crashed: [`^=== RUN +${name}$`, '^(panic|fatal error): |^exit status [1-9]'] };
  const pattern = names.flatMap((part) => part.split('/')).map((part) => `^${escapePattern(part)}$`);
  const flags = `-v -count=1 ${quote(`-run=${pattern.join('/')}`)}`;
  const throughVariable = (words: string) => `export GOFLAGS="$GOFLAGS $(printf '%s ' ${words})"\n${command}`;
  const ownPackage = command.trim().replace(/ \.\/\.\.\.$/, () => ` ${quote(`./${posix.dirname(path)}`)}`);
  const isPlain = isOneCommand(command) && /^(?:\w+=\S* )*go test\b(?!.* -(?:args|json)\b)/.test(command);
  return [
    verdictScript(isPlain ? `${ownPackage} ${flags}` : throughVariable(flags), alone),
    verdictScript(throughVariable('-v -count=1'), lines),
  ];
}

export const goTest: TestFramework = {
  name: 'go test',
  read: readEvents,
  place: placeInPackages,
  listener: {
    install: standIn('go', new URL('./stand-in.cjs', import.meta.url), /(?:^|\/)go\.mod$/),
    extension: '.go-test',
  },
  planting,
  // The build reads GOFLAGS from a file too, which the variable would hide.
  selecting: async ({ name }, command) =>
    /^\w+$/.test(name) ? `export GOFLAGS="$(go env GOFLAGS) -run=${name}"\n${command}` : null,
  oneTest: { scripts, shownName: ({ names }) => names.join('/'), spellings: (names) => [names.join('/')] },
};
