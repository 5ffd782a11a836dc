import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { readJournal } from '../kit/read-journal';
import { rubyListener } from '../kit/ruby';
import { isOneCommand, verdictScript } from '../kit/verdict-script';
import type { TestFramework, TestTarget } from '../test-framework';

function scripts({ names, path }: TestTarget, command: string): string[] {
  if (names.length === 0 || !path) return [];
  const title = names.at(-1) ?? '';
  // RSpec joins some descriptions with no space, as in `Cart#total`.
  const lines = {
    failed: `^rspec .* # ${names.map(escapePattern).join(' ?')}$`,
    passed: `^ +${escapePattern(title)}$`,
  };
  const alone = `${command} --no-color --format documentation ${quote(`--example=${title}`)} ${quote(path)}`;
  const whole = `export SPEC_OPTS="$SPEC_OPTS --no-color --format documentation"\n${command}`;
  return [...(isOneCommand(command) && /\brspec\b/.test(command) ? [alone] : []), whole].map((line) =>
    verdictScript(line, lines),
  );
}

export const rspec: TestFramework = {
  name: 'RSpec',
  read: readJournal,
  listener: rubyListener(new URL('./inquest_rspec.rb', import.meta.url), '.rspec'),
  planting: {
    files: /\.rb$/,
    addFailingTest: ({ text }, name) => `${text}\nRSpec.describe('${name}') { it('fails') { expect(1).to eq(2) } }\n`,
  },
  oneTest: { scripts, keyword: 'rspec' },
};
