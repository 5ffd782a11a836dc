import type { SgNode } from '@ast-grep/napi';
import { definedSyntaxes } from './define-syntax';

/** A node does not know its language, so the kind of a function stands for it. */
function syntaxOfFunction(node: SgNode) {
  const kind = String(node.kind());
  return definedSyntaxes().find(({ functionKinds }) => functionKinds.includes(kind));
}

export const isFunction = (node: SgNode) => syntaxOfFunction(node) !== undefined && node.isNamed();

/** The nearest function around a node, not counting the node itself. */
export const enclosingFunction = (node: SgNode): SgNode | null => node.ancestors().find(isFunction) ?? null;

/** The name by which callers know it: its own, or that of the variable or property that holds it. */
export function functionName(fn: SgNode): string | null {
  const own = fn.field('name')?.text() ?? null;
  const syntax = syntaxOfFunction(fn);
  const holder = fn.parent();
  const field = holder && syntax?.namingFields[String(holder.kind())];
  const target = field ? holder.field(field) : null;
  if (!syntax || !target) return own;
  const held = (target.field(syntax.memberField) ?? target).text();
  return syntax.anonymousHolders?.includes(held) ? own : held;
}
