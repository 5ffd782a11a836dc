import { createHash } from 'node:crypto';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { readJournal } from '../kit/read-journal';
import { rubyListener } from '../kit/ruby';
import { isOneCommand, verdictScript } from '../kit/verdict-script';
import type { TestFramework, TestTarget } from '../test-framework';

function scripts({ names: [group, name] }: TestTarget, command: string): string[] {
  if (!group || !name) return [];
  const result = `^${escapePattern(group)}#(test_[0-9]{4}_)?${escapePattern(name)} = .* = `;
  const verbose =
    isOneCommand(command) && !/\brake\b/.test(command) ? `${command} -v` : `export TESTOPTS="$TESTOPTS -v"\n${command}`;
  return [verdictScript(verbose, { failed: `${result}[FE]$`, passed: `${result}\\.$` })];
}

export const minitest: TestFramework = {
  name: 'Minitest',
  read: readJournal,
  listener: rubyListener(new URL('./inquest_minitest.rb', import.meta.url), '.minitest'),
  planting: {
    files: /\.rb$/,
    addFailingTest({ path, text }, name) {
      const own = createHash('sha256').update(path).digest('hex').slice(0, 8);
      return `${text}\nclass Planted${own} < Minitest::Test\n  def test_${name}\n    assert_equal 1, 2\n  end\nend\n`;
    },
  },
  oneTest: { scripts, spellings: (names) => [names.join('#')] },
};
