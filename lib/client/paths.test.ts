import fc from 'fast-check';
import { expect, test } from 'vitest';
import { returnPath, signInPath } from './paths';

test('signing in returns to the wanted page, with its filters', () => {
  const next = new URL(signInPath('/incidents?q=a%26b'), 'http://app.test').searchParams.get('next');
  expect(returnPath(next!)).toBe('/incidents?q=a%26b');
});

test('signing in never leads to another site', () => {
  const part = fc.constantFrom('/', '\\', '.', '..', '\t', ':', '@', '%2f', 'https:', 'other.test');
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      expect(new URL(returnPath(parts.join('')), 'http://app.test').origin).toBe('http://app.test');
    }),
    { seed: 1, numRuns: 5000 },
  );
});
