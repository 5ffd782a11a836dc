import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LIMITS } from '../defaults';
import { scanJson } from './scan-json';

const jsonExcess = (text) => scanJson(text, LIMITS.jsonValues).excess ?? null;

const nested = (levels, inner = '0') => '['.repeat(levels) + inner + ']'.repeat(levels);

it('names the limit that is passed', () => {
  expect(jsonExcess(nested(LIMITS.jsonDepth + 1))).toContain('200 levels');
  expect(jsonExcess(JSON.stringify(Array(LIMITS.jsonValues + 1).fill(0)))).toContain('200,000 values');
  expect(jsonExcess(JSON.stringify(Array(LIMITS.jsonValues).fill(0)))).toBeNull();
});

it('counts no bracket inside a string', () =>
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom('[', '{', '"', '\\', ',') }), (text) => {
      expect(jsonExcess(nested(LIMITS.jsonDepth, JSON.stringify(text)))).toBeNull();
      expect(jsonExcess(nested(LIMITS.jsonDepth, `${JSON.stringify(text)},[]`))).not.toBeNull();
    }),
    { seed: 1 },
  ));
