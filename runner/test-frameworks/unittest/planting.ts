import { readFileSync } from 'node:fs';
import type { Planting } from '../test-framework';

const FAILING_CASE = new URL('./failing_case.py', import.meta.url);

export const unittestPlanting: Planting = {
  files: /\.py$/,
  addFailingTest: ({ text }, name) => `${text}\n\n${readFileSync(FAILING_CASE, 'utf8').replaceAll('NAME', name)}`,
};
