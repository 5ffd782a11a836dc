import { expect, it } from 'vitest';
import { purposeOf } from './purpose';

it.each([
  'Case-insensitive user names',
  'Escape cells by default, to stop XSS',
  'Users may leave the name out',
  'feat(spec): update to the new spec',
  'Fix a crash when files move\n\nAlso tidies up.',
  'Größere Dateien erlauben',
])('%j states a purpose', (message) => expect(purposeOf(message)).toBe('stated'));

it.each([
  'Tidy the rates',
  'cart: simplify the total',
  'refactor(cart): one loop',
  'Moved the helpers',
  'fix: typo in a name',
  'Make parsing faster',
])('%j only tidies', (message) => expect(purposeOf(message)).toBe('tidying'));

it.each(['Use a Set for lookups', 'Release 2.0.0', 'chore: publish the package', 'ms 2.1.0', 'wip', ''])(
  '%j does not say',
  (message) => expect(purposeOf(message)).toBe('unknown'),
);
