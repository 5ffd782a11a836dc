import { nearestFirst } from '@/lib/domain/text/words';
import { replace, applyEdits } from '@/runner/syntax/edit';
import { parseByExtension, walk, type SyntaxNode } from '@/runner/syntax';
import type { Variation } from './capability';

const MAX_TESTS_A_FILE = 60;

/**
 * One program for each test of a file: the file with `nothing` in place of every other test. A group of other tests goes
 * whole if `groupOf` names it, since in a long file the empty groups alone take longer than the test.
 * Of many tests, those nearest to `about` are taken.
 */
export function isolateTests(
  file: string,
  source: string,
  nameOfTest: (node: SyntaxNode) => string | null,
  nothing: string,
  about = '',
  groupOf: (test: SyntaxNode) => SyntaxNode | null = () => null,
): Variation[] {
  const root = parseByExtension(file, source);
  const tests: { node: SyntaxNode; name: string }[] = [];
  const enter = (node: SyntaxNode) => {
    const name = nameOfTest(node);
    if (name !== null) tests.push({ node, name });
    return name === null;
  };
  if (root) Array.from(walk(root, enter));
  const removals = tests.map(({ node }) => ({
    test: replace(node, nothing),
    group: replace(groupOf(node) ?? node, nothing),
  }));
  const numbered = [...tests.entries()];
  const ordered =
    tests.length > MAX_TESTS_A_FILE ? nearestFirst(numbered, ([, { node }]) => node.text(), about) : numbered;
  return ordered.slice(0, MAX_TESTS_A_FILE).map(([at, { name }]) => {
    const own = removals[at]?.group.start;
    const others = removals.toSpliced(at, 1).map(({ test, group }) => (group.start === own ? test : group));
    const once = new Map(others.map((removal) => [removal.start, removal]));
    return { source: applyEdits(source, [...once.values()]), file, label: `The test "${name}"` };
  });
}
