/** Examples that were tried in a page mostly use it only to reach the library and to show a result. */
import { argumentsOf, calleeOf, nodesOf, type SyntaxNode } from '@/runner/syntax';
import { replace, type Splice } from '@/runner/syntax/edit';

const SHOWN_IN_PAGE = /^document\s*\.[^]*\.(?:innerHTML|innerText|textContent)$/;

/** Nothing of a browser is faked: an example that needs more of one than its address still stops. */
export function withoutPage(root: SyntaxNode): Splice[] {
  // It brings a page of its own.
  if (/\b(?:window|document)\b\s*(?:=[^=]|[,}].*=)/.test(root.text())) return [];
  return nodesOf(root, 'member_expression', 'assignment_expression', 'call_expression').flatMap((node) => {
    if (SHOWN_IN_PAGE.test(node.field('left')?.text() ?? ''))
      return replace(node, `console.log(${node.field('right')?.text()})`);
    if (/^document\.write(?:ln)?$/.test(calleeOf(node)))
      return replace(node, `console.log(${argumentsOf(node)[0]?.text() ?? ''})`);
    const global = /^window\.([\w$]+)$|^document\.(location)$/.exec(node.text());
    const name = node.text() === 'document.URL' ? 'location.href' : (global?.[1] ?? global?.[2]);
    // `const { a } = window.lib` may drop its prefix, but `const lib = window.lib` would then refer to itself.
    const declarator = node.parent();
    if (name && declarator?.kind() === 'variable_declarator' && declarator.field('name')?.text() === name)
      return replace(declarator.parent() ?? declarator, '');
    return name ? replace(node, name) : [];
  });
}
