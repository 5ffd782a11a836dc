import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyHunks, hunksOf, piecesOf } from './pieces';

it('gives the new text with all hunks, and the old with none', () => {
  const text = fc.string({ unit: fc.constantFrom('a\n', 'b\n', 'c\r\n', '\n', 'd'), maxLength: 20 });
  fc.assert(
    fc.property(text, text, (before, after) => {
      expect(applyHunks(before, hunksOf(before, after))).toBe(after);
      expect(applyHunks(before, [])).toBe(before);
    }),
    { seed: 1 },
  );
});

const touched = (path, before, after) =>
  piecesOf({ path, status: 'modified', before, after }).map(({ touches }) => touches);

it('keeps in one piece a file whose hunks touch no check', () => {
  expect(touched('a.js', 'a(1);\nb();\nc(1);\n', 'a(2);\nb();\nc(2);\n')).toEqual([null]);
});

it('sets apart the tests within a Rust file', () => {
  const rust = (n) =>
    `fn price() -> u8 { ${n} }\n\n\n\n#[cfg(test)]\nmod tests {\n    fn it() { assert_eq!(price(), ${n}); }\n}\n`;
  expect(touched('src/lib.rs', rust(1), rust(2))).toEqual(['test', null]);
});
