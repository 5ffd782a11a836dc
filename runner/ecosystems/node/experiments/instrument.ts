import { insertAt, type Splice } from '@/runner/syntax/edit';
import { isKind, spanOf, type SyntaxNode } from '@/runner/syntax';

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

export const watcher = (root: SyntaxNode, prefix: string): Splice => insertAt(spanOf(root).end, watcherText(prefix));

export const watch = (id: number | string, what: 'value' | 'truth'): [string, string] => [
  `inquestSaw(${JSON.stringify(id)}, ${what === 'truth' ? '!!' : ''}(`,
  '))',
];

/** Wrapping `exports` would also hide a module's names from importers. */
const PLATFORM = /^(?:exports|module(?:\.exports)?|console|process|self|require\(.*\))$/;

export const isWorthPrinting = (node: SyntaxNode) =>
  !PLATFORM.test(node.text()) && !node.ancestors().some((outer) => isKind(outer, 'string', 'type_query', 'decorator'));

/** A forced condition no longer narrows types, and a build that checks them would fail for that alone. */
export function loosen(file: string, root: SyntaxNode): Splice[] {
  if (!/\.[cm]?tsx?$/.test(file)) return [];
  const [first] = root.children();
  const unchecked = '// @ts-nocheck';
  return [
    first && isKind(first, 'hash_bang_line')
      ? insertAt(spanOf(first).end, `\n${unchecked}`)
      : insertAt(0, `${unchecked}\n`),
  ];
}
