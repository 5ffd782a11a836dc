import { expect, test } from 'vitest';
import { conclude } from './conclude';

const shown = (kind, confidence, line, verdict = 'confirmed') => ({
  verdict,
  kind,
  category: 'logic',
  held: `${kind} held.`,
  summary: kind,
  confidence,
  at: line ? { file: 'a.js', line } : null,
});
const concluded = (...tested) =>
  conclude({
    bug: { failures: 3, total: 3, output: 'actual: 5\nexpected: 4' },
    tested,
    suspects: [{ file: 'a.js', line: 7 }],
    history: 'It is old.',
  });

test('the chain runs from the symptom to the most telling cause', () => {
  expect(concluded(shown('commit', 'medium'), shown('hunk', 'high', 3), shown('value', 'medium', 4))).toMatchObject({
    summary: 'hunk',
    confidence: 'high',
    chain: ['The reproducer fails: expected 4, got 5', 'commit held.', 'value held.', 'hunk held.'],
  });
});

test('a second cause shown far from the hunk lowers the confidence', () => {
  expect(concluded(shown('hunk', 'high', 3), shown('condition', 'medium', 90)).confidence).toBe('medium');
});

test('a hypothesis that was not confirmed is never the cause', () => {
  expect(concluded(shown('hunk', 'high', 3, 'inconclusive'), shown('value', 'medium', 4, 'refuted'))).toMatchObject({
    summary: 'No cause was confirmed, and 1 explanation was ruled out. The most suspected line is a.js:7. It is old.',
    confidence: 'low',
    category: null,
  });
});
