import { guardPattern } from '@/runner/ecosystems/all-guards';
import type { Change } from '@/runner/engine/changes/changes';
import { without } from '@/runner/engine/changes/without';

const DECLARES_TEST = guardPattern('declaresTests');
const ANNOTATION = /^\s*(?:@|#\[)/;

const declares = (line: string) => DECLARES_TEST.test(line) && !line.includes('fixture');
const declarationsIn = (text: string) => text.split('\n').flatMap((line) => (declares(line) ? line.trim() : []));
const isBalanced = (text: string) => text.split('{').length === text.split('}').length;

/** Whether the skip on each of these lines belongs to a test that the patch adds, as for one platform or a known gap. */
export function skipsOnlyNewTests({ before, after, added }: Change, lines: number[]): boolean {
  if (without(declarationsIn(before), declarationsIn(after), String).length > 0) return false;
  const texts = new Map(added.map(({ number, text }) => [number, text]));
  /** The added lines from one on, up or down. */
  function block(from: number, step: number): string[] {
    const found: string[] = [];
    for (let line = from; texts.has(line); line += step) found.push(texts.get(line) ?? '');
    return found;
  }
  return lines.every((line) => {
    const [above, below] = [block(line, -1), block(line, 1)];
    const owner = ANNOTATION.test(texts.get(line) ?? '') ? below : above;
    return owner.some(declares) && isBalanced([...above, ...below.slice(1)].join('\n'));
  });
}
