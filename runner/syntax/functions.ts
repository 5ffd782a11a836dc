import type { SgNode } from '@ast-grep/napi';

const FUNCTION_KINDS = new Set([
  'function_declaration',
  'function_expression',
  'generator_function_declaration',
  'generator_function',
  'arrow_function',
  'method_definition',
  'function_definition',
  'lambda',
]);

/** For each node that can give a function its name, the field that holds the name. */
const NAMING_FIELDS: Record<string, string> = {
  variable_declarator: 'name',
  assignment_expression: 'left',
  assignment: 'left',
  pair: 'key',
  field_definition: 'property',
  public_field_definition: 'name',
};

export const isFunction = (node: SgNode) => FUNCTION_KINDS.has(String(node.kind())) && node.isNamed();

/** The nearest function around a node, not counting the node itself. */
export const enclosingFunction = (node: SgNode): SgNode | null => node.ancestors().find(isFunction) ?? null;

/** The name by which callers know it: its own, or that of the variable or property that holds it. */
export function functionName(fn: SgNode): string | null {
  const holder = fn.parent();
  const field = holder && NAMING_FIELDS[String(holder.kind())];
  const target = field ? holder.field(field) : null;
  const held = (target?.field('property') ?? target?.field('attribute') ?? target)?.text();
  const own = fn.field('name')?.text();
  return (held === 'exports' || held === 'default' ? own : (held ?? own)) ?? null;
}
