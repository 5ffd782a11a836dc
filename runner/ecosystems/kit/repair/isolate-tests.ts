import { nearestFirst } from '@/lib/domain/text/words';
import { replace, applyEdits } from '@/runner/syntax/edit';
import { parseByExtension, walk, type SyntaxNode } from '@/runner/syntax';
import type { Variation } from './capability';

const MAX_TESTS_A_FILE = 60;

/** One program for each test of a file: the file with `nothing` in place of every other test. Of many, those nearest to `about`. */
export function isolateTests(
  file: string,
  source: string,
  nameOfTest: (node: SyntaxNode) => string | null,
  nothing: string,
  about = '',
): Variation[] {
  const root = parseByExtension(file, source);
  const tests: { node: SyntaxNode; name: string }[] = [];
  const enter = (node: SyntaxNode) => {
    const name = nameOfTest(node);
    if (name !== null) tests.push({ node, name });
    return name === null;
  };
  if (root) Array.from(walk(root, enter));
  const removals = tests.map(({ node }) => replace(node, nothing));
  const numbered = [...tests.entries()];
  const ordered =
    tests.length > MAX_TESTS_A_FILE ? nearestFirst(numbered, ([, { node }]) => node.text(), about) : numbered;
  return ordered.slice(0, MAX_TESTS_A_FILE).map(([at, { name }]) => ({
    source: applyEdits(source, removals.toSpliced(at, 1)),
    file,
    label: `The test "${name}"`,
  }));
}
