import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { Triggers } from '@/lib/contracts/playbook';
import { choosePlaybooks, isTriggered } from '@/lib/domain/investigation/playbooks';
import { STACKS } from '@/lib/domain/projects/stacks';
import { BUG_CATEGORIES, PROBLEM_TYPES } from '@/lib/domain/vocabulary';
import { readPlaybook } from './read-playbook';
import { shippedPlaybooks } from './shipped';

const subject = {
  text: 'The stack trace shows a cached 价格',
  files: ['src/cart/total.js'],
  project: 'WEB',
  stacks: [],
  problemType: 'performance',
  category: null,
};

describe('the shipped playbooks', () => {
  it.each([
    ['stacks', STACKS],
    ['problemTypes', PROBLEM_TYPES],
    ['categories', BUG_CATEGORIES],
  ])('cover all %s', async (key, values) => {
    expect(new Set((await shippedPlaybooks()).flatMap(({ triggers }) => triggers[key]))).toEqual(new Set(values));
  });

  it('are layered language first', async () => {
    const chosen = choosePlaybooks(await shippedPlaybooks(), {
      ...subject,
      stacks: ['nextjs', 'react', 'node'],
      category: 'race',
    });
    expect(chosen.map(({ id }) => id)).toEqual([
      'languages/node',
      'frameworks/react',
      'frameworks/nextjs',
      'problems/performance',
      'categories/race',
    ]);
  });
});

it.each([
  [{}, true],
  [{ keywords: ['CACHE'] }, true],
  [{ keywords: ['race'] }, false],
  [{ keywords: ['格'] }, true],
  [{ paths: ['./src/cart/'] }, true],
  [{ paths: ['src/car'] }, false],
  [{ keywords: ['cache'], projects: ['API'] }, false],
])('the triggers %j match: %s', (triggers, matches) => {
  expect(isTriggered(Triggers.parse(triggers), subject)).toBe(matches);
});

describe('a playbook’s file', () => {
  const FILE =
    '---\ntitle: Café orders\nkeywords: [404, no]\nproblem-types: Runtime error\n---\n\nCheck the crème brûlée first.\n';
  const read = (bytes) => readPlaybook('orders.md', Buffer.from(bytes));

  it.each([
    ['UTF-8', FILE],
    ['a byte-order mark and CRLF', `\uFEFF${FILE.replaceAll('\n', '\r\n')}`],
    ['UTF-16', iconv.encode(FILE, 'utf16le', { addBOM: true })],
    ['Windows-1252', iconv.encode(FILE, 'win1252')],
  ])('is read from %s', (_, bytes) => {
    expect(read(bytes)).toMatchObject({
      title: 'Café orders',
      body: 'Check the crème brûlée first.',
      triggers: { keywords: ['404', 'no'], problemTypes: ['runtime_error'] },
    });
  });

  it.each([
    ['---\ntitle: [a\n---\nText', /not valid YAML at line/],
    ['---\ntitle: A\nText', /no closing/],
    ['---\nstacks: [cobol]\n---\nText', /orders\.md: stacks: /],
    ['x'.repeat(200_000), /longer than the limit/],
  ])('is refused with its cause: case %#', (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });
});
