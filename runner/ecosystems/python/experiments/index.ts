import type { ExperimentLanguage } from '@/runner/ecosystems/kit/experiments/capability';
import { pythonSyntax } from '../syntax';
import { dependencies } from './dependencies';
import { conditions, operands, standIns, tests } from './expressions';
import { watch, watcher } from './instrument';
import { timingChanges } from './timing';

export const pythonExperiments: ExperimentLanguage = {
  handles: pythonSyntax.handles,
  conditions,
  literal: (value) => (value ? 'True' : 'False'),
  operands,
  standIns,
  timingChanges,
  tests,
  watcher,
  watch,
  comment: '#',
  loosen: () => [],
  dependencies,
  reads: {
    timeZone: /\.(?:now|today|astimezone|timestamp)\(\)|\bfromtimestamp\(|\b(?:localtime|mktime)\(/,
    locale: /\blocale\.\w+\(|\bopen\((?!.*(?:encoding|['"][rwa]b['"]))|\.read_text\(\)/,
    variable: /\b(?:environ(?:\.get\(|\[)|getenv\()['"]([A-Za-z_]\w*)/g,
  },
};
