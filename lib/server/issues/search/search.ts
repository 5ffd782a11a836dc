import type { SearchQuery, SearchResults } from '@/lib/contracts/search';
import { SEARCH_KINDS, type SearchKind } from '@/lib/domain/issues/search';
import { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { db, escapeLike } from '@/lib/server/platform/db';
import { badCursor } from '@/lib/server/platform/paging';
import { readWords, type Word } from './read-words';
import { hitFields, viewHit } from './view-hit';

/** A word that is in every report would have them all ranked, so only this many of the newest matches are. */
const RANKED = 2000;
/** A shorter stem would light up inside unrelated words. */
const SHORTEST_STEM_SHOWN = 3;

const tsquery = (stems: string[], operator: string) =>
  stems.map((stem) => `'${stem.replace(/['\\]/g, '$&$&')}'`).join(operator);

const holds = (column: Prisma.Sql, { spellings }: Word) =>
  Prisma.join(
    spellings.map((spelling) => Prisma.sql`${column} LIKE ${`%${escapeLike(spelling)}%`}`),
    ' OR ',
  );

/** Full text adds other forms of a word, and a name whose parts are written apart. Digits make it a key or a value. */
function matches(word: Word): Prisma.Sql {
  const spelled = holds(Prisma.sql`text`, word);
  const inflects = word.stems.length > 0 && /^\p{L}+(?:[_-]\p{L}+)*$/u.test(word.typed);
  return inflects
    ? Prisma.sql`(${spelled} OR terms @@ ${tsquery(word.stems, ' & ')}::tsquery)`
    : Prisma.sql`(${spelled})`;
}

/** The issue that a key names; then each word in the title; then each as it was typed; then by full-text rank. */
function rank(teamId: string, words: Word[], kinds: readonly SearchKind[], offset: number, limit: number) {
  const points = words.map(
    (word) => Prisma.sql`2 * (${holds(Prisma.sql`heading`, word)})::int + (${holds(Prisma.sql`text`, word)})::int`,
  );
  const anyStem = tsquery(
    words.flatMap(({ stems, corrections }) => [...stems, ...corrections]),
    ' | ',
  );
  const fullText = anyStem ? Prisma.sql`ts_rank(terms, ${anyStem}::tsquery)` : Prisma.sql`0`;
  const wanted = Prisma.sql`"teamId" = ${teamId}::uuid AND kind = ANY (${[...kinds]}::"SearchKind"[])
    AND ${Prisma.join(words.map(matches), ' AND ')}`;
  return db().$queryRaw<{ issueId: string; kind: SearchKind }[]>`
    WITH named AS (
      SELECT id FROM "Issue" WHERE "teamId" = ${teamId}::uuid AND key = ANY (${words.map(({ typed }) => typed.toUpperCase())})
    ), entry AS (
      (SELECT "issueId", kind FROM "SearchEntry" WHERE ${wanted} ORDER BY "issueId" DESC LIMIT ${RANKED})
      UNION SELECT "issueId", kind FROM "SearchEntry" WHERE ${wanted} AND "issueId" IN (SELECT id FROM named)
    )
    SELECT "issueId", kind::text FROM entry JOIN "SearchEntry" USING ("issueId", kind)
    ORDER BY "issueId" IN (SELECT id FROM named) DESC, ${Prisma.join(points, ' + ')} + ${fullText} DESC,
      "issueId" DESC, entry.kind
    OFFSET ${offset} LIMIT ${limit}`;
}

export async function search({ teamId }: Caller, query: SearchQuery): Promise<SearchResults> {
  const { q, kind, limit, cursor = '0' } = query;
  if (!/^\d{1,6}$/.test(cursor)) throw badCursor();
  const offset = Number(cursor);
  const words = await readWords(teamId, q);
  const ranked = words.length > 0 ? await rank(teamId, words, kind ? [kind] : SEARCH_KINDS, offset, limit + 1) : [];
  const shown = ranked.slice(0, limit);
  const rows = await db().issue.findMany({
    where: { teamId, id: { in: shown.map(({ issueId }) => issueId) } },
    select: hitFields,
  });
  const spellings = words.flatMap((word) => [
    ...word.spellings,
    ...word.stems.filter((stem) => stem.length >= SHORTEST_STEM_SHOWN && !/\d/.test(word.typed)),
  ]);
  return {
    items: shown.flatMap((entry) => {
      const row = rows.find(({ id }) => id === entry.issueId);
      return (row && viewHit(entry.kind, row, spellings)) ?? [];
    }),
    nextCursor: ranked.length > limit ? String(offset + limit) : null,
    corrections: words.flatMap(({ typed, corrections: taken }) => (taken.length > 0 ? [{ typed, taken }] : [])),
  };
}
