import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { javascriptPlanting, nodeListener, throughPackageScript } from '../kit/javascript';
import { readJournal } from '../kit/read-journal';
import { settingOthersAside } from '../kit/set-aside';
import { isOneCommand, verdictScript } from '../kit/verdict-script';
import type { Planting, TestFramework, TestTarget } from '../test-framework';

/** The file's own name for AVA is the only one that works in every kind of module. */
const planting: Planting = {
  files: javascriptPlanting().files,
  addFailingTest(file, name) {
    const imported = /\bimport (\w+)[^;\n]* from ['"]ava['"]|(\w+) = require\(['"]ava['"]\)/.exec(file.text);
    const declare = () => `${imported?.[1] ?? imported?.[2] ?? 'test'}('${name}', (t) => t.is(1, 2));`;
    return javascriptPlanting(declare).addFailingTest(file, name);
  },
};

function scripts({ names, path }: TestTarget, command: string): string[] {
  if (names.length === 0) return [];
  const title = names.join(' › ');
  const shown = `(.* › )?${escapePattern(title)}`;
  // A failure's message follows its title, so that line is exact only for a test that runs alone.
  const lines = { failed: `^ *(✘ \\[fail\\]:|✖) ${shown}( |$)`, passed: `^ *✔ ${shown}( \\([0-9.ms ]+\\))?$` };
  const match = `--verbose ${quote(`--match=${title}`)}`;
  const filters = isOneCommand(command) ? [...(path ? [`${match} ${quote(path)}`] : []), match] : [];
  return throughPackageScript(command, filters).map((filter) => verdictScript(`${command} ${filter}`, lines));
}

export const ava: TestFramework = {
  name: 'AVA',
  read: readJournal,
  listener: nodeListener(new URL('./listener.cjs', import.meta.url), '.ava'),
  planting,
  selecting: settingOthersAside,
  oneTest: {
    scripts,
    filters: ({ names, path }, command) =>
      names.length === 0 && path ? throughPackageScript(command, [quote(path)]) : [],
  },
};
