import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { Unreadable } from '@/lib/domain/text/unreadable';
import { crlf, JIRA_CSV, jsonLines, SAVED_AS } from '@/test/support/files';
import { csvRow } from '@/lib/domain/text/csv';
import { uploadedText } from '@/lib/domain/text/read-upload';
import { readDate } from './dates';
import { readBacklog } from './read-backlog';

const read = (text, choices = {}) => readBacklog(text, choices, new Date('2026-01-01'));
const issuesIn = (text) => read(text).entries.map(({ row, ...entry }) => entry);
const delimitedBy = (delimiter) => Papa.unparse(Papa.parse(JIRA_CSV).data, { delimiter });

describe('Jira’s CSV', () => {
  it('gives the open issues, with repeated columns joined', () => {
    expect(read(JIRA_CSV)).toMatchObject({
      closed: 1,
      entries: [
        {
          ...{ id: 'SHOP-12', severity: 'critical', labels: ['checkout', 'money'], comments: ['Still there in 2.1'] },
          report: {
            title: 'Café total is off by one',
            description: 'total([1, 2]) gives 4; it should be "3".\nIt began on Monday.',
          },
          createdAt: new Date('2024-01-15T15:04Z'),
        },
        { id: 'SHOP-13', severity: 'low' },
      ],
    });
    expect(read(JIRA_CSV, { closed: true, description: '-', title: 'issue KEY' }).entries[2].report).toEqual({
      title: 'SHOP-14',
      description: '',
    });
  });

  it.each([
    ...Object.entries(SAVED_AS).map(([how, save]) => [how, save(JIRA_CSV)]),
    ['Windows-1252', Buffer.from(crlf(JIRA_CSV), 'latin1')],
    ['semicolons', delimitedBy(';')],
    ['tabs', delimitedBy('\t')],
    ['Excel’s sep= line', `sep=;\n${delimitedBy(';')}`],
    ['a title and empty rows', `Bugs, as of March;;\n\n;;\n${delimitedBy(';')}\n;;;\n`],
    ['headings in capitals', JIRA_CSV.replace(/.*/, (header) => header.toUpperCase())],
    ['the header repeated', JIRA_CSV + JIRA_CSV.split('\n')[0]],
  ])('reads the same with %s', (_, saved) => {
    expect(issuesIn(uploadedText(Buffer.from(saved)))).toEqual(issuesIn(JIRA_CSV));
  });
});

it('reads Linear’s CSV', () => {
  const csv = `"ID","Team","Title","Description","Status","Priority","Creator","Labels","Created"
"ENG-7","Web","Search misses accents","'- try é","Backlog","Urgent","a@example.com","Bug, Search","Mon Jan 15 2024 11:00:00 GMT+0100 (CET)"
"ENG-8","Web","Old","","Canceled","No priority","a@example.com","",""`;
  expect(read(csv).entries).toMatchObject([
    {
      ...{ id: 'ENG-7', severity: 'critical', labels: ['Bug', 'Search'], createdAt: new Date('2024-01-15T10:00Z') },
      report: { description: '- try é' },
    },
  ]);
});

it('reads GitHub’s issues alike from REST, its pages, a search and gh', () => {
  const url = 'https://github.com/acme/shop/issues/7';
  const common = { number: 7, title: 'Totals are off', body: 'One\r\ntwo', labels: [{ name: 'bug' }] };
  const rest = { ...common, state: 'open', html_url: url, user: { login: 'a' }, created_at: '2024-01-15T10:00:00Z' };
  const gh = { ...common, state: 'OPEN', url, author: { login: 'a' }, createdAt: rest.created_at };
  const pull = { number: 8, title: 'Fix it', body: null, pull_request: {} };
  const expected = issuesIn(JSON.stringify([rest, pull]));
  expect(expected).toMatchObject([{ id: 'acme/shop#7', url, reporter: 'a', report: { description: 'One\ntwo' } }]);
  for (const values of [[[gh]], [[pull], [rest]], [[[pull], [rest]]], [{ items: [rest] }], [rest, pull]]) {
    expect(issuesIn(jsonLines(values))).toEqual(expected);
  }
});

it('knows a row with no key again after sorting, and tells two sheets’ row 1 apart', () => {
  const identities = (csv) => read(csv).entries.map(({ identity }) => identity);
  expect(identities('Bug,Notes\nB,y\nA,x\nA,z').toSorted()).toEqual(identities('Bug;Notes\nA;x\nA;z\nB;y'));
  expect(identities('No,Bug\n1,A')).not.toEqual(identities('No,Bug\n1,B'));
});

it('says which rows it leaves out or takes in part', () => {
  const { skipped, entries } = read('Title,Priority,Created\nA,Soon,never\n,High,\nA,,\nB,Low,,stray');
  expect(skipped.map(({ row, text }) => `${row} ${text}`).join()).toMatch(
    /3 .*no title.*4 .*repeats row 2.*5 .*more cells/,
  );
  expect(entries[0].warnings.join()).toMatch(/“never”.*“Soon”/);
});

it('asks when it cannot tell the title, or the day from the month', () => {
  expect(read('Was,Wann\nKaputt,gestern').problem).toMatch(/title.*Was, Wann/);
  const csv = 'Title,Date\nA,01/02/2024\n';
  expect(read(csv).problem).toMatch(/01\/02\/2024/);
  expect(read(csv, { dates: 'mdy' }).entries[0].createdAt).toEqual(new Date('2024-01-02'));
  expect(read(`${csv}B,13/02/2024`)).toMatchObject({
    problem: null,
    entries: [{ createdAt: new Date('2024-02-01') }, {}],
  });
});

it.each(
  '2024-03-05|2024/3/5|20240305|05.03.2024|5.3.24|5. 3. 2024|5. March 2024|5/3/24|5 March 2024|05-Mar-24|March 5th, 2024|Tue, 05 Mar 2024 00:00:00 GMT|05/Mar/24 12:00 AM|2024-03-05T01:00:00.000+01:00|45356|1709596800'.split(
    '|',
  ),
)('reads the date %s', (text) => expect(readDate(text, 'dmy')).toEqual(new Date('2024-03-05')));

it.each(['5 March', 'March 2024', '31/02/2024', 'yesterday', 'before 2024-03-05', '5 - 7 March 2024'])(
  'takes %s for no date',
  (text) => expect(readDate(text, 'dmy')).toBeNull(),
);

it.each([
  ['Title,Notes\nA,"open\nB,x', /Row 2 .*quotation/],
  ['Title,Notes', /no issues.*--data-binary/],
  [`Title\n${'a\n'.repeat(10_001)}`, /limit of 10,000/],
  ['[{"title": "a"', /cut off/],
  ['[{"number": 1}]', /--json/],
  ['{"message": "Bad credentials", "documentation_url": ""}', /Bad credentials/],
  ['<rss version="0.92">', /CSV/],
])('names the cause, case %#', (text, cause) => expect(() => read(text)).toThrow(cause));

it('gives back any description from the CSV that Inquest itself writes', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', 'é', ',', ';', '\t', '|', '"', '\n', '=', ' ', 'Title') });
  fc.assert(
    fc.property(fc.array(cell, { minLength: 1 }), (cells) => {
      const rows = cells.map((text, at) => csvRow([`Bug ${at}`, text.trim()]));
      const { entries } = read(csvRow(['Title', 'Description']) + rows.join(''));
      expect(entries.map(({ report }) => report.description)).toEqual(cells.map((text) => text.trim()));
    }),
    { seed: 1 },
  );
});

it('gives a backlog or a cause for any text', () => {
  const piece = fc.constantFrom('Title', 'Date', '1/2/24', ',', ';', '"', '\n', '[', '{"title":', '}', ']', 'null');
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      try {
        for (const { report } of read(text).entries) expect(report.title).not.toBe('');
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('reads a backlog without the code fence, comment or colours that were copied with it', () => {
  const titlesIn = (text) => readBacklog(text, {}, new Date()).entries.map(({ report }) => report.title);
  expect(titlesIn('```csv\nTitle,Status\n\x1b[32mIt breaks\x1b[0m,Open\n```\n')).toEqual(['It breaks']);
  expect(titlesIn('// From gh\n[{"number": 1, "title": "It breaks"}]')).toEqual(['It breaks']);
});
