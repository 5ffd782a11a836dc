import type { ExperimentLanguage } from '@/runner/ecosystems/kit/experiments/capability';
import { javascriptSyntax } from '../syntax';
import { dependencies } from './dependencies';
import { conditions, operands, standIns, tests } from './expressions';
import { isWorthPrinting, loosen, watch, watcher } from './instrument';
import { timingChanges } from './timing';

export const javascriptExperiments: ExperimentLanguage = {
  handles: javascriptSyntax.handles,
  conditions,
  literal: String,
  operands,
  missingTypes: ['null', 'undefined', 'NaN'],
  lacksMember: (member) => `.${member} is not a function`,
  standIns,
  timingChanges,
  tests,
  watcher,
  watch,
  isWorthPrinting,
  comment: '//',
  loosen,
  dependencies,
  installed: { folder: 'node_modules' },
  toolVariables: /^NODE_(?:OPTIONS|PATH)$/,
  reads: {
    timeZone:
      /\.[gs]et(?:Hours|Date|Day|Month|FullYear|TimezoneOffset)\(|new Date\([^)]|Date\.parse\(|\.to(?:Locale)?(?:Date|Time)String\(|Intl\.DateTimeFormat/,
    locale: /\.toLocale\w+\(|\.localeCompare\(|\bIntl\./,
    variable: /\bprocess\.env(?:\.|\[['"])([A-Za-z_]\w*)/g,
  },
};
