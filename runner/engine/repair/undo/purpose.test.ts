import { expect, it } from 'vitest';
import { statesPurpose } from './purpose';

it.each([
  'Case-insensitive user names',
  'Escape cells by default, to stop XSS',
  'Users may leave the name out',
  'feat(spec): update to the new spec',
  'Fix a crash when files move\n\nAlso tidies up.',
  'Größere Dateien erlauben',
])('%j states a purpose', (message) => expect(statesPurpose(message)).toBe(true));

it.each([
  'Tidy the rates',
  'cart: simplify the total',
  'refactor(cart): one loop',
  'Use a Set for lookups',
  'Moved the helpers',
  'fix: typo in a name',
  'Make parsing faster',
  'Release 2.0.0',
  'ms 2.1.0',
  'wip',
  '',
])('%j states none', (message) => expect(statesPurpose(message)).toBe(false));
