import type { ExperimentLanguage } from '@/runner/ecosystems/kit/experiments/capability';
import { isKind } from '@/runner/syntax';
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
  missingTypes: ['None', 'NaN'],
  lacksMember: (member) => `has no attribute '${member}'`,
  standIns,
  timingChanges,
  tests,
  watcher,
  watch,
  isWorthPrinting: (node) =>
    node.text() !== 'self' && !node.ancestors().some((outer) => isKind(outer, 'string', 'decorator')),
  comment: '#',
  loosen: () => [],
  dependencies,
  installed: { folder: 'site-packages', suffix: '.py' },
  toolVariables: /^PYTHON\w+$/,
  reads: {
    timeZone: /\.(?:now|today|astimezone|timestamp)\(\)|\bfromtimestamp\(|\b(?:localtime|mktime)\(/,
    locale: /\blocale\.\w+\(|\bopen\((?!.*(?:encoding|['"][rwa]b['"]))|\.read_text\(\)/,
    variable: /\b(?:environ(?:\.get\(|\[)|getenv\()['"]([A-Za-z_]\w*)/g,
  },
};
