import { posix } from 'node:path';
import type { JUnitCase } from '@/lib/domain/investigation/test-reports/junit';
import { joinNames, WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';
import { joinSet } from '@/runner/ecosystems/kit/tracing/join-set';
import { quote } from '@/runner/sandbox/shell';
import { readJUnitReport } from '../kit/read-junit';
import type { TestFramework } from '../test-framework';
import { unittestPlanting } from '../unittest';

/** pytest's class name is the module's dotted path and then the class. A file that it could not collect has none. */
function nameOf({ file, classname, name }: JUnitCase): string {
  if (classname === '') return WHOLE_FILE;
  const module = file.replace(/\.py$/, '').replaceAll('/', '.');
  return joinNames([classname.startsWith(module) ? classname.slice(module.length + 1) : classname, name]);
}

/** Only the older JUnit dialect names each test's file. One broken file must not keep the others from running. */
const optionsFor = (folder: string) =>
  `${JSON.stringify(`--junitxml=${folder}/$INQUEST_PROCESS.pytest`)} -o junit_family=xunit1 --continue-on-collection-errors`;

export const pytest: TestFramework = {
  name: 'pytest',
  read: (text) => readJUnitReport(text, nameOf),
  listener: {
    preload: { ecosystem: 'python', programs: [new URL('./name_process.py', import.meta.url)] },
    extension: '.pytest',
    env: (folder, env) => ({ PYTEST_ADDOPTS: joinSet(' ', optionsFor(folder), env.PYTEST_ADDOPTS) }),
  },
  planting: unittestPlanting,
  onlyFiles: (paths, command) => (/pytest(?: -\S+)*$/.test(command) ? paths : undefined),
  selecting: async ({ name }, command) =>
    /^\w+$/.test(name) ? `export PYTEST_ADDOPTS="$PYTEST_ADDOPTS -k ${name}"\n${command}` : null,
  oneTest: {
    filters: ({ names, path }, command) =>
      path && /pytest(?: -\S+)*$/.test(command) ? [quote([path, ...names].join('::'))] : [],
    shownName: ({ names, file }) => [posix.basename(file ?? ''), ...names].join('::'),
    // -rA names the tests that passed, too.
    setUp: 'export PYTEST_ADDOPTS="$PYTEST_ADDOPTS -rA"\n',
    keyword: 'pytest',
  },
};
