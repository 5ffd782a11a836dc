import { isComment, isKind, spanOf, type Span, type SyntaxNode } from '@/runner/syntax';

const MARKS_TEST = /^#\[(?:cfg\((?:all\()?test\b|(?:\w+::)?test\b)/;

/** The items of a source file that are compiled only for its tests. */
export const inlineTests = (root: SyntaxNode): Span[] =>
  root.findAll({ rule: { kind: 'attribute_item', regex: MARKS_TEST.source } }).flatMap((attribute) => {
    let item = attribute.next();
    while (item && (isKind(item, 'attribute_item') || isComment(item))) item = item.next();
    return item ? spanOf(item) : [];
  });

/** Whether a node is such an item. */
export function isInlineTest(node: SyntaxNode): boolean {
  if (!isKind(node, 'mod_item', 'function_item', 'impl_item')) return false;
  for (let above = node.prev(); above && (isKind(above, 'attribute_item') || isComment(above)); above = above.prev()) {
    if (MARKS_TEST.test(above.text())) return true;
  }
  return false;
}
