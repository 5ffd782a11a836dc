import { expect, it } from 'vitest';
import { reportSimilarity } from './intake-similarity';
import { otherRoute } from './intake-other-routes';
import { nextQuestion } from './intake-questions';

it('asks for one fact at a time, takes "unknown" for an answer, and comes to an end', () => {
  const report = { title: 'Saving crashes' };
  const asked = [];
  for (let next; (next = nextQuestion(report, false)); report[next.field] = 'unknown') asked.push(next.field);
  expect(asked).toEqual(['error', 'expected', 'steps', 'consistency', 'began', 'environment', 'reach']);
});

it('does not ask for what the prose or a reproducer already gives', () => {
  const description = '`total([1, 2])` always gives 4 instead of 3 since Monday, on Node 20.';
  expect(nextQuestion({ description }, false)).toMatchObject({ field: 'reach' });
  expect(nextQuestion({ title: 'Saving crashes' }, true)).toMatchObject({ field: 'consistency' });
});

it.each([
  ['It would be nice to sort orders by date', 'change'],
  ['Add support for WebP uploads', 'change'],
  ['Fix all TypeScript errors in the repository', 'cleanup'],
  ['Please check the API for security vulnerabilities', 'audit'],
  ['Add to cart does nothing', undefined],
  ['Export crashes, and it would be nice if it did not', undefined],
  ['SQL injection in the search box', undefined],
  ['Type error in cart.ts', undefined],
])('finds for %j the other route %s', (title, kind) => {
  expect(otherRoute({ title })?.kind).toBe(kind);
});

it('tells the same bug from the same topic, also where words have no spaces between them', () => {
  const alike = (a, b) => reportSimilarity({ title: a, description: '' }, { title: b, description: '' });
  expect(alike('CSV export drops the last row', 'Last row missing in exported CSV')).toBeGreaterThan(0.6);
  expect(alike('Export hangs', 'Export drops rows')).toBe(0);
  expect(alike('登录后页面空白', '登录之后页面是空白的')).toBeGreaterThan(0.4);
});
