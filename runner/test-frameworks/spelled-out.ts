import { frameworkNamed } from '.';
import type { Reported } from './test-framework';

/** The tests that a text names with their class, module or parent, which tells them from others of the same title. */
export function spelledOut<Test extends Reported & { runner: string }>(tests: readonly Test[], text: string): Test[] {
  const isWritten = (spelling: string) =>
    text
      .split(spelling)
      .some((after, at, pieces) => at > 0 && !/\w$/.test(pieces[at - 1]?.slice(-1) ?? '') && !/^\/?\w/.test(after));
  const rated = tests.flatMap((test) => {
    const written = frameworkNamed(test.runner)?.oneTest?.spellings?.(test.name.split(' › ')).filter(isWritten) ?? [];
    return written.length > 0 ? [{ test, written }] : [];
  });
  // `cart::tests::adds` does not name `tax::tests::adds`, and a log names a failed subtest's parents too.
  const spellings = [...new Set(rated.flatMap(({ written }) => written))];
  const isWhole = (own: string) =>
    !spellings.some((other) => other !== own && (other.endsWith(own) || other.startsWith(`${own}/`)));
  return rated
    .flatMap(({ test, written }) => (written.some(isWhole) ? test : []))
    .sort((a, b) => Number(b.status === 'failed') - Number(a.status === 'failed'));
}
