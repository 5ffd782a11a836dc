/** Pest is built on PHPUnit, and takes its options. */
import { readFileSync } from 'node:fs';
import { joinNames } from '@/lib/domain/investigation/test-reports/status';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { readJUnitReport } from '../kit/read-junit';
import { isOneCommand, verdictScript } from '../kit/verdict-script';
import type { Planting, TestFramework, TestTarget } from '../test-framework';

/** Pest puts the test's title behind its file. */
const read = (text: string) =>
  readJUnitReport(text, ({ classname, name }) => joinNames([classname, name]))?.map((test) => ({
    ...test,
    file: test.file?.replace(/(?<=\.php)::[^]*/, '') ?? null,
    // Its first line only names the test.
    failure: test.failure?.replace(/^\S+::.*\n/, ''),
  })) ?? null;

const CLASS = /^(?:final |abstract )?class \w+ extends [^{]*\{/m;

const planting: Planting = {
  files: /\.php$/,
  addFailingTest: ({ text }, name) =>
    CLASS.test(text)
      ? text.replace(CLASS, (head) => `${head} public function test_${name}(): void { self::assertSame(1, 2); }`)
      : `${text}\ntest('${name}', function () { expect(1)->toBe(2); });\n`,
};

function scripts({ names: [, name], path }: TestTarget, command: string): string[] {
  if (!name || !path || !isOneCommand(command)) return [];
  const line = (event: string) => `^##teamcity\\[${event} name=.${escapePattern(name.replace(/[|'[\]]/g, '|$&'))}. `;
  const lines = { failed: line('testFailed'), skipped: line('testIgnored'), passed: line('testFinished') };
  const flags = `--teamcity --filter ${quote(escapePattern(name.replace(/ with data set .*/, '')))} ${quote(path)}`;
  return [verdictScript(`${command}${/^composer (?!.* -- )/.test(command) ? ' --' : ''} ${flags}`, lines)];
}

export const phpunit: TestFramework = {
  name: 'PHPUnit',
  read,
  listener: {
    extension: '.phpunit',
    install: {
      wantedBy: /\.php$/,
      files: (folder) => ({
        'listener.php': readFileSync(new URL('./listener.php', import.meta.url), 'utf8'),
        'listener.ini': `auto_prepend_file=${JSON.stringify(`${folder}/listener.php`)}\n`,
      }),
      // An empty entry stands for PHP's own folder.
      env: (folder, env) => ({ PHP_INI_SCAN_DIR: `${env.PHP_INI_SCAN_DIR ?? ''}:${folder}` }),
    },
  },
  planting,
  oneTest: {
    scripts,
    spellings: ([group = '', name]) => [`${group.replace(/^.*\./, '')}::${name}`],
    keyword: 'phpunit',
  },
};
