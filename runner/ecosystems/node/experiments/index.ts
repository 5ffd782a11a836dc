import type { ExperimentLanguage } from '@/runner/ecosystems/kit/experiments/capability';
import { isKind, spanOf, type SyntaxNode } from '@/runner/syntax';
import { insertAt, type Splice } from '@/runner/syntax/edit';
import { dependencies } from './dependencies';
import { conditions, operands, standIns, tests } from './expressions';
import { timingChanges } from './timing';

/** A declaration, so that it can stand at the end of the file and leave every line number as it is. */
const watcherText = (prefix: string) => `
function inquestSaw(id, value) {
  var type = value === null ? 'null' : value !== value ? 'NaN' : Array.isArray(value) ? 'array' : typeof value;
  var key = id + ' ' + type + (type === 'boolean' ? value : '');
  if (!inquestSaw[key]) {
    inquestSaw[key] = true;
    var preview = type === 'string' ? JSON.stringify(value.slice(0, 40)) : /^(number|boolean)$/.test(type) ? value : '';
    console.error('${prefix}' + id + ' ' + type + ' ' + preview);
  }
  return value;
}
`;

/** Wrapping `exports` would also hide a module's names from importers. */
const PLATFORM = /^(?:exports|module(?:\.exports)?|console|process|self|require\(.*\))$/;

/** A forced condition no longer narrows types, and a build that checks them would fail for that alone. */
function loosen(file: string, root: SyntaxNode): Splice[] {
  if (!/\.[cm]?tsx?$/.test(file)) return [];
  const [first] = root.children();
  const unchecked = '// @ts-nocheck';
  return [
    first && isKind(first, 'hash_bang_line')
      ? insertAt(spanOf(first).end, `\n${unchecked}`)
      : insertAt(0, `${unchecked}\n`),
  ];
}

export const javascriptExperiments: ExperimentLanguage = {
  conditions,
  literal: String,
  operands,
  missingTypes: ['null', 'undefined', 'NaN'],
  lacksMember: (member) => `.${member} is not a function`,
  standIns,
  timingChanges,
  tests,
  watcher: (root, prefix) => insertAt(spanOf(root).end, watcherText(prefix)),
  watch: (id, what) => [`inquestSaw(${JSON.stringify(id)}, ${what === 'truth' ? '!!' : ''}(`, '))'],
  isWorthPrinting: (node) =>
    !PLATFORM.test(node.text()) &&
    !node.ancestors().some((outer) => isKind(outer, 'string', 'type_query', 'decorator')),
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
