import { randomUUID } from 'node:crypto';
import { beforeAll, expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { SearchResults } from '@/lib/contracts/search';
import { query } from '../support/database';
import { newTeam } from './support/team';

const REPORTS = {
  snake: { title: 'The export is empty', description: 'load_user_profile(7) returns nothing at checkout.' },
  camel: { title: 'Checkout hangs', description: 'It waits.', error: 'TypeError: parseInvoiceTotal is not a function' },
  japanese: { title: '請求書の合計が間違っている', description: '税率を変えると合計が二倍になる。' },
  russian: { title: 'Корзина не очищается', description: 'После оплаты товары остаются.' },
  markup: { title: '<b>Bold</b> & "quotes" at 50% in C:\\temp', description: 'Prices are rounded down on the page.' },
};
const issues = {};
let team;

const search = async (q, more = {}) => SearchResults.parse(await team.call(api.search, { query: { q, ...more } }));
const namesOf = (items) =>
  items.map(({ issueId, id }) => Object.keys(issues).find((n) => issues[n].id === (issueId ?? id)));
const hitsOf = (pieces) => pieces.filter(({ hit }) => hit).map(({ text }) => text);

beforeAll(async () => {
  team = await newTeam();
  const project = await team.addProject('https://git.invalid/search.git');
  for (const [name, report] of Object.entries(REPORTS))
    issues[name] = await team.file(project, { ...report, start: false });
});

it.each([
  ['loadUserProfile', 'snake'],
  ['userProfile', 'snake'],
  ['LOAD_USER', 'snake'],
  ['parse_invoice_total', 'camel'],
  ['invoice-total', 'camel'],
  ['voiceTot', 'camel'],
  ['invioce', 'camel'],
  ['parseInvoceTotal', 'camel'],
  ['exprot emty', 'snake'],
  ['pgae', 'markup'],
  ['合計', 'japanese'],
  ['КОРЗИНА', 'russian'],
  ['карзина', 'russian'],
  ['50% c:\\temp <b>', 'markup'],
  ['_', 'snake'],
])('finds by %s, in the search and in the lists', async (q, name) => {
  expect(namesOf((await search(q)).items)).toEqual([name]);
  expect(namesOf((await team.call(api.listIssues, { query: { q } })).items)).toEqual([name]);
});

it.each(['zebra', '5_%', "'); -- \\ & | !", 'export hangs', '', 'a'.repeat(500)])(
  'finds nothing by search %#',
  async (q) => {
    expect((await search(q)).items).toEqual([]);
  },
);

it('ranks a key first and a title next, and finds other forms of a word', async () => {
  expect(namesOf((await search('checkout')).items)).toEqual(['camel', 'snake']);
  expect(namesOf((await search('checkout', { limit: 1, cursor: '1' })).items)).toEqual(['snake']);
  const { key } = issues.snake;
  await team.call(api.correctIssue, { params: issues.russian, body: { title: `Корзина, как в ${key}` } });
  expect(namesOf((await search(key.toLowerCase())).items)).toEqual(['snake', 'russian']);
  expect(hitsOf((await search('rounding')).items[0].snippet)).toEqual(['round']);
});

it('says what it corrected, and marks the hits in the text as it was written', async () => {
  const { items, corrections } = await search('parse_invoice_totl');
  expect(corrections).toEqual([{ typed: 'parse_invoice_totl', taken: ['parseinvoicetotal'] }]);
  expect([items[0].source, hitsOf(items[0].snippet)]).toEqual(['Error', ['parseInvoiceTotal']]);
  const [{ title }] = (await search('bold')).items;
  expect([title.map(({ text }) => text).join(''), hitsOf(title)]).toEqual([REPORTS.markup.title, ['Bold']]);
});

it('finds incidents and solutions by their own text, and corrects by no other team’s words', async () => {
  const id = randomUUID();
  await query(
    inject('instance').databaseUrl,
    `WITH incident AS (INSERT INTO "Incident" (id, "issueId", "rootCause") VALUES ($1, $2, 'The session_cache is stale.'))
     INSERT INTO "Solution" (id, "issueId", title, cause, approach, patch) VALUES ($1, $2, 'Clear it', '', '', '+sessionCache.clear()')`,
    [id, issues.snake.id],
  );
  expect((await search('sesionCache')).items.map(({ kind, source }) => [kind, source]).sort()).toEqual([
    ['incident', 'Root cause'],
    ['solution', 'Patch'],
  ]);
  expect((await search('session_cache', { kind: 'solution' })).items).toMatchObject([{ id }]);
  for (const list of [api.listIncidents, api.listSolutions])
    expect((await team.call(list, { query: { q: 'sesionCache userProfile' } })).items).toMatchObject([{ id }]);
  const stranger = await newTeam();
  expect(await stranger.call(api.search, { query: { q: 'sesionCache' } })).toMatchObject({
    items: [],
    corrections: [],
  });
});
