/** Lists and search in a long history against the same in a short one. */
import { api } from '@/lib/contracts/api';
import { COLUMN_OF, COLUMNS } from '@/lib/domain/triage/board';
import { STATUSES } from '@/lib/domain/vocabulary';
import { query } from '@/test/support/database';
import { modelHistory } from './history';
import { inTurns, percentile, ratio, type Row } from './measure';
import type { BenchInstance } from './instance';
import { VOCABULARY } from './words';

const ROUNDS = 100;

type Reading = (instance: BenchInstance, round: number) => Promise<unknown>;

const LISTS: Record<string, Reading> = {
  // All that the page asks for when it opens.
  Board: ({ call }) =>
    Promise.all([
      call(api.countCards, {}),
      call(api.listLabels, {}),
      ...COLUMNS.map((column) =>
        call(api.listCards, {
          query: { status: STATUSES.filter((status) => COLUMN_OF[status] === column).join(), limit: 20 },
        }),
      ),
    ]),
  'Issue list': ({ call }) => call(api.listIssues, { query: { limit: 20 } }),
  'Incident list': ({ call }) => call(api.listIncidents, {}),
};

const searchFor =
  (words: string[]): Reading =>
  async ({ call }, round) => {
    const q = words[round % words.length] ?? '';
    if ((await call(api.search, { query: { q } })).items.length === 0) throw new Error(`Nothing was found for ${q}.`);
  };

/** Words that both histories have: the short one's issues are the long one's oldest. */
async function searches(short: BenchInstance): Promise<Record<string, Reading>> {
  const known = new Set((await query(short.databaseUrl, 'SELECT word FROM "SearchWord"')).map(({ word }) => word));
  const words = VOCABULARY.filter((word) => known.has(word));
  const withTypo = (word: string) => word.replace(/^(...)(.)(.)/, '$1$3$2');
  return {
    'Search, common words': searchFor(words.slice(0, 30)),
    'Search, rare words': searchFor(words.slice(-ROUNDS)),
    'Search, typos': searchFor(words.filter((_, rank) => rank % 50 === 0).map(withTypo)),
  };
}

async function compare(
  readings: Record<string, Reading>,
  long: BenchInstance,
  short: BenchInstance,
  size: string,
  atMost: number,
) {
  const rows: Row[] = [];
  for (const [name, read] of Object.entries(readings)) {
    const times = await inTurns([(round) => read(long, round), (round) => read(short, round)], ROUNDS);
    const [ours = NaN, against = NaN] = times.map((taken) => percentile(taken, 0.95));
    rows.push(ratio(`${name}, p95, ${size} issues`, ours, against, 'ms', { atMost }));
  }
  return rows;
}

export async function* reading(): AsyncGenerator<Row> {
  const withHistoryOf = await modelHistory();
  const short = await withHistoryOf(1000, { searchable: true });
  const long = await withHistoryOf(100_000, { searchable: true });
  yield* await compare(LISTS, long, short, '100,000', 1.5);
  yield* await compare(await searches(short), long, short, '100,000', 3);
  await long.stop();
  yield* await compare(LISTS, await withHistoryOf(1_000_000), short, '1,000,000', 2);
}
