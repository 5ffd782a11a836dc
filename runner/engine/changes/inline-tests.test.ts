import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inlineTestLines, onlyInlineTests, splitInlineTests, withTestsOf } from './inline-tests';

const PATH = 'src/lib.rs';
const file = (source: number, test: number | null) => `//! Größen
pub mod cart {
    pub fn total() -> u8 { ${source} }${test === null ? '' : `\n    // Why\n    #[test]\n    fn adds() { assert_eq!(total(), ${test}); }`}
}
#[cfg(any(test, feature = "fakes"))]
pub fn fake() -> u8 { ${source} }${test === null ? '' : `\n\n#[cfg(all(unix, test))]\nmod tests {\n    const BRACE: &str = "\n}${test}";\n}`}
`;
const split = (before, after) =>
  splitInlineTests({ path: PATH, status: 'modified', newMode: null, before, after, added: [] });

it('puts any version’s tests into any other’s source', () => {
  const version = fc.tuple(fc.nat(2), fc.option(fc.nat(2)));
  fc.assert(
    fc.property(version, version, ([source, own], [other, test]) => {
      expect(withTestsOf(PATH, file(source, own), file(other, test))).toBe(file(source, test));
    }),
    { seed: 1 },
  );
});

it('splits a change into its source and its tests, where it has both', () => {
  expect(split(file(1, null), file(2, 2)).map(({ loadedAs, alone }) => [loadedAs, alone])).toEqual([
    [undefined, file(2, null)],
    ['test', file(1, 2)],
  ]);
  expect(split(file(1, 1), file(1, 2)).map(({ loadedAs }) => loadedAs)).toEqual(['test']);
  expect(split(file(1, 1), file(2, 1)).map(({ loadedAs, alone }) => loadedAs ?? alone)).toEqual([undefined]);
});

it('keeps tests on their lines', () => {
  expect(onlyInlineTests(PATH, file(1, 2)).split('\n').slice(2, 5)).toEqual(['', '    // Why', '    #[test]']);
  const isTest = inlineTestLines(PATH, file(1, 2));
  expect([isTest({ start: 3, end: 6 }), isTest({ start: 2, end: 6 })]).toEqual([true, false]);
  expect(onlyInlineTests('a.js', file(1, 2))).toBe('');
});
