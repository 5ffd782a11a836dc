import type { ExperimentLanguage } from '@/runner/ecosystems/kit/experiments/capability';
import { isKind, spanOf, type SyntaxNode } from '@/runner/syntax';
import { insertAt, type Splice } from '@/runner/syntax/edit';
import { dependencies } from './dependencies';
import { conditions, operands, standIns, tests } from './expressions';
import { timingChanges } from './timing';

const watcherText = (prefix: string) => `def _inquest_saw(id, value, seen=set()):
    import builtins, sys
    kind = builtins.type(value)
    name = {'str': 'string', 'int': 'number', 'float': 'number', 'NoneType': 'None'}.get(kind.__name__, kind.__name__)
    if name == 'number' and value != value:
        name = 'NaN'
    key = (id, name, value is True)
    if key not in seen:
        seen.add(key)
        preview = builtins.ascii(value)[:42] if name in ('string', 'number', 'bool') else ''
        sys.stderr.write('${prefix}%s %s %s\\n' % (id, name, preview))
    return value
`;

/** As early as Python allows: after the docstring and any `from __future__` import. */
function watcher(root: SyntaxNode, prefix: string): Splice {
  const isDocstring = (node: SyntaxNode) => isKind(node, 'expression_statement') && isKind(node.child(0), 'string');
  const first = root
    .namedChildren()
    .find((node) => !isKind(node, 'comment', 'future_import_statement') && !isDocstring(node));
  return insertAt(first ? spanOf(first).start : 0, watcherText(prefix));
}

export const pythonExperiments: ExperimentLanguage = {
  conditions,
  literal: (value) => (value ? 'True' : 'False'),
  operands,
  missingTypes: ['None', 'NaN'],
  lacksMember: (member) => `has no attribute '${member}'`,
  standIns,
  timingChanges,
  tests,
  watcher,
  watch: (id, what) => [`_inquest_saw(${JSON.stringify(id)}, ${what === 'truth' ? 'not not ' : ''}(`, '))'],
  isWorthPrinting: (node) =>
    node.text() !== 'self' && !node.ancestors().some((outer) => isKind(outer, 'string', 'decorator')),
  comment: '#',
  dependencies,
  installed: { folder: 'site-packages', suffix: '.py' },
  toolVariables: /^PYTHON\w+$/,
  reads: {
    timeZone: /\.(?:now|today|astimezone|timestamp)\(\)|\bfromtimestamp\(|\b(?:localtime|mktime)\(/,
    locale: /\blocale\.\w+\(|\bopen\((?!.*(?:encoding|['"][rwa]b['"]))|\.read_text\(\)/,
    variable: /\b(?:environ(?:\.get\(|\[)|getenv\()['"]([A-Za-z_]\w*)/g,
  },
};
