import fc from 'fast-check';
import { expect, it } from 'vitest';
import { defuseMarkdown, defuseText } from '@/lib/server/history/documents/defuse';
import { pullText } from './pull-text';

const visible = (text) => text.replaceAll('\u2060', '‸');

it.each([
  ['Ask @team/core, not me@example.com', 'Ask @‸team/core, not me@example.com'],
  ['Fixes #1, closed: acme/shop#2 and **resolves** GH-3', 'Fixes‸ #1, closed‸: acme/shop#2 and **resolves‸** GH-3'],
  ['implements issue https://git.invalid/a/b/issues/4', 'implements‸ issue https://git.invalid/a/b/issues/4'],
  ['/merge\n\nSee /usr/bin', '‸/merge\n\nSee /usr/bin'],
  ['`@cache` and\n\n```\n@cache\n/close\nfixes #5\n```', '`@cache` and\n\n```\n@cache\n/close\nfixes‸ #5\n```'],
  ['\\`@all\\`', '\\`@‸all\\`'],
  ['Fix SHOP-1: the prefix #2 is fixed', 'Fix SHOP-1: the prefix #2 is fixed'],
])('defuses %j', (text, defused) => {
  expect(visible(defuseMarkdown(text))).toBe(defused);
});

it('changes nothing that a reader sees', () => {
  const text = fc
    .array(fc.constantFrom('@', 'a', ' ', '\n', '`', '```', '/', 'fixes', '#1', '> ', '😀'))
    .map((parts) => parts.join(''));
  const holds = (given) =>
    [defuseMarkdown, defuseText].every((defuse) => defuse(given).replaceAll('\u2060', '') === given);
  fc.assert(fc.property(text, holds), { seed: 7, numRuns: 200 });
});

it('keeps the proof, and fits every forge, however long the rest is', () => {
  const items = (text) =>
    Array.from({ length: 400 }, (_, index) => ({ label: null, text: `${text} ${index} ${'@a '.repeat(30)}` }));
  const section = (title, block) => ({ title, missing: null, blocks: [block], subsections: [] });
  const sections = [
    section('Summary', { type: 'text', text: 'Short.' }),
    section('Change', { type: 'code', language: 'text', code: 'line\n'.repeat(20_000) }),
    section('Review', { type: 'list', ordered: false, items: items('Finding') }),
    section('Proof', { type: 'list', ordered: false, items: items('Check') }),
  ];
  const { title, body } = pullText({ title: '😀'.repeat(300), warnings: [], sections }, 'Closes #1.');
  expect(title.length).toBeLessThanOrEqual(255);
  expect(title.isWellFormed()).toBe(true);
  expect(body.length).toBeLessThanOrEqual(65_536);
  expect(body).toMatch(/^Closes #1\.\n\n## Summary\n\nShort\.[^`]*## Review\n\n_Too long[^]*## Proof\n\n- Check 0 /);
});
