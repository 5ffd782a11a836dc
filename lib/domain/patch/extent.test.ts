import { expect, it } from 'vitest';
import { changeRisk } from './extent';

it.each([
  [1, null, 'low'],
  [1, 'The guard is lost.', 'medium'],
  [3, 'The guard is lost.', 'high'],
])('a small change to %i files that loses %j is of %s risk', (files, stopgap, risk) => {
  expect(changeRisk({ files, lines: 3, components: 1 }, false, stopgap)).toBe(risk);
});
