import { readFileSync } from 'node:fs';
import { readJournal } from '../kit/read-journal';
import type { Planting, TestFramework } from '../test-framework';

const FAILING_CASE = new URL('./failing_case.py', import.meta.url);

export const unittestPlanting: Planting = {
  files: /\.py$/,
  addFailingTest: ({ text }, name) => `${text}\n\n${readFileSync(FAILING_CASE, 'utf8').replaceAll('NAME', name)}`,
};

export const unittest: TestFramework = {
  name: 'unittest',
  read: readJournal,
  titleOf: (name) => name.split('.').at(-1) ?? '',
  listener: {
    preload: { ecosystem: 'python', programs: [new URL('./unittest_listener.py', import.meta.url)] },
    extension: '.unittest',
  },
  planting: unittestPlanting,
};
