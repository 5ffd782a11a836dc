import { functionName, lineOf, walk, type SyntaxNode } from '@/runner/syntax';

const EXPORTING = {
  any: [
    { kind: 'export_statement' },
    { kind: 'assignment_expression', has: { field: 'left', regex: '^(module\\.)?exports\\b' } },
  ],
};
const BODIES = new Set(['statement_block', 'class_body', 'formal_parameters']);
const NAMES = /^(?:identifier|type_identifier|property_identifier|shorthand_property_identifier(?:_pattern)?)$/;

const namesIn = (node: SyntaxNode) =>
  [...walk(node, (inner) => !BODIES.has(String(inner.kind())))]
    .filter((inner) => NAMES.test(String(inner.kind())))
    .map((name) => name.text());

const isExport = (node: SyntaxNode) => node.matches({ rule: EXPORTING });

/** The name under which a module lets others call a function: its class's for a method, '' for none, null if it does not. */
export function exportedName(fn: SyntaxNode): string | null {
  const name = functionName(fn);
  const holder = fn.parent();
  const hidden = fn.children().some((child) => child.kind() === 'accessibility_modifier' && child.text() !== 'public');
  if (hidden || /^[#_]/.test(name ?? '')) return null;
  const owner = holder?.kind() === 'class_body' ? holder.parent() : null;
  const outerName = owner ? (owner.field('name')?.text() ?? null) : name;
  const around = (owner ?? fn).ancestors();
  const body = around.findIndex((node) => node.kind() === 'statement_block');
  if (around.slice(0, body < 0 ? undefined : body).some(isExport)) return outerName ?? '';
  // `Thing.prototype.method = function …` is there for callers, however the object itself gets out.
  if (holder?.kind() === 'assignment_expression' && holder.field('left')?.kind() === 'member_expression') return '';
  const exported = fn.getRoot().root().findAll({ rule: EXPORTING }).flatMap(namesIn);
  return outerName && exported.includes(outerName) ? outerName : null;
}

/** The lines of the imports whose contents a module exports again, wholly or under `name`. */
export function linesThatPassOn(root: SyntaxNode, name: string): Set<number> {
  const exported = new Set(root.findAll({ rule: EXPORTING }).flatMap(namesIn));
  const statements = root.namedChildren().filter((statement) => {
    const wholly = /^(?:export \*|module\.exports = require\()/.test(statement.text());
    return wholly || ((name === '' || exported.has(name)) && namesIn(statement).some((used) => exported.has(used)));
  });
  return new Set(statements.flatMap((statement) => statement.findAll({ rule: { kind: 'string' } }).map(lineOf)));
}
