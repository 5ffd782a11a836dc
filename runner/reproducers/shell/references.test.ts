import { expect, it } from 'vitest';
import { readSteps } from './commands';
import { withReferences } from './references';

function read(...lines: string[]) {
  const code = lines.map((line) => (line.startsWith('$ ') ? line.slice(2) : `#|${line}`)).join('\n');
  const { steps, claims } = withReferences(
    readSteps(code, () => false),
    ['calc'],
  );
  return {
    commands: steps.map((step) => step.code),
    cited: claims.map(({ subject, outcome }) => [subject.code, outcome.text]),
  };
}

it('cites what another tool gives for the same arguments, and does not run it', () => {
  expect(read('$ echo 7/2 | /usr/bin/bc', '3', '$ echo 7/2 | calc', '4')).toEqual({
    commands: ['echo 7/2 | calc'],
    cited: [['echo 7/2 | calc', '3']],
  });
});

it.each(
  Object.entries({
    'other arguments': ['$ calc 7/2', '4', '$ bc 7/3', '2'],
    'the input file': ['$ cat sums.txt', '7/2', '$ calc sums.txt', '4'],
    'tools that disagree': ['$ calc 7/2', '4', '$ bc 7/2', '3', '$ dc 7/2', '3.5'],
    "another tool's complaint": ['$ calc 7/0', '0', '$ bc 7/0', 'bc: divided by zero'],
    'a command with no arguments': ['$ calc', '0', '$ date', 'Monday'],
    'a command that comes twice': ['$ calc f', '1', '$ bc f', '1', '$ echo 2 >f', '$ calc f', '3'],
  }),
)('cites nothing for %s', (_, lines) => {
  expect(read(...lines).cited).toEqual([]);
});
