/** Finds the items of a Rust file that only tests compile. */
import { isKind, parseByExtension, spanOf, type SyntaxNode } from '@/runner/syntax';
import type { InlineTest, TestScope } from '../kit/guards/diff';
import './syntax';

/** Without spaces. `cfg(any(test, …))` is compiled into the product too. */
const MARKS_A_TEST = /^#\[(?:cfg\((?:test|all\((?:[^()]*,)?test[,)].*)\)\]|(?:\w+::)*(?:test|rstest|test_case)[\](])/;
const MAY_HOLD_TESTS = /#\[[^\]\n]{0,200}test/;

/** What an item is known by, whatever its body: `mod tests`, `impl Cart`, or all of a `use`. */
function nameOf(item: SyntaxNode): string {
  const name = item.field('name')?.text() ?? item.text().split('{', 1)[0];
  return isKind(item, 'use_declaration') ? item.text() : `${String(item.kind())} ${name}`;
}

function scopesIn(list: SyntaxNode, name: string, start: number): TestScope[] {
  const tests: InlineTest[] = [];
  const inner: TestScope[] = [];
  const seen = new Map<string, number>();
  let [end, isTest] = [start, false];
  for (const item of list.namedChildren()) {
    if (isKind(item, 'attribute_item')) isTest ||= MARKS_A_TEST.test(item.text().replace(/\s/g, ''));
    // A comment goes with the item below it, unless it is about the whole module.
    const isPreamble = isKind(item, 'attribute_item') || /^\/[/*](?!!)/.test(item.text());
    if (isPreamble) continue;
    const own = `${isTest} ${nameOf(item)}`;
    seen.set(own, (seen.get(own) ?? 0) + 1);
    const key = `${own} ${seen.get(own)}`;
    const body = isKind(item, 'mod_item', 'impl_item') && item.field('body');
    if (isTest) tests.push({ key, start: end, end: spanOf(item).end });
    else if (body) inner.push(...scopesIn(body, `${name}/${key}`, spanOf(body).start + 1));
    [end, isTest] = [spanOf(item).end, false];
  }
  return [{ key: name, end, tests }, ...inner];
}

export const rustInlineTests = {
  mayHold: (text: string) => MAY_HOLD_TESTS.test(text),
  scopesIn(text: string): TestScope[] {
    const root = parseByExtension('a.rs', text);
    return root ? scopesIn(root, '', 0) : [];
  },
};
