import { editDistance, withoutSeparators, typosAllowed } from '@/lib/domain/issues/search';
import { db } from '@/lib/server/platform/db';
import { searchWords } from './filter-issues';

/** The index finds words with letters in common; this many of its best are then compared letter by letter. */
const CANDIDATES = 300;
const CORRECTIONS = 5;

export interface Word {
  typed: string;
  /** Any of them in an entry's text is a match. */
  spellings: string[];
  corrections: string[];
  /** Its parts as full-text search knows them. */
  stems: string[];
}

async function byTrigrams(teamId: string, word: string, allowed: number) {
  const [, candidates] = await db().$transaction([
    // Two swapped letters leave a short word only one trigram in nine.
    db().$executeRaw`SET LOCAL pg_trgm.similarity_threshold = 0.1`,
    db().$queryRaw<{ word: string }[]>`
      SELECT word FROM "SearchWord"
      WHERE "teamId" = ${teamId}::uuid AND word % ${word} AND abs(length(word) - length(${word})) <= ${allowed}
      ORDER BY similarity(word, ${word}) DESC, word LIMIT ${CANDIDATES}`,
  ]);
  return candidates;
}

/** Where the database's locale is C, pg_trgm sees only ASCII letters. So other words are compared without its index. */
function byLetterPairs(teamId: string, word: string, allowed: number) {
  const letters = [...` ${word} `];
  const pairs = letters.slice(1).map((letter, index) => `%${letters[index]}${letter}%`);
  return db().$queryRaw<{ word: string }[]>`
    SELECT word FROM "SearchWord"
    WHERE "teamId" = ${teamId}::uuid AND abs(length(word) - length(${word})) <= ${allowed}
      AND ' ' || word || ' ' LIKE ANY (${pairs}::text[])
    ORDER BY (SELECT count(*) FROM unnest(${pairs}::text[]) AS pair WHERE ' ' || word || ' ' LIKE pair) DESC, word
    LIMIT ${CANDIDATES}`;
}

async function neighboursOf(teamId: string, word: string): Promise<string[]> {
  const allowed = typosAllowed(word);
  if (allowed === 0) return [];
  if (await db().searchWord.findFirst({ where: { teamId, word }, select: { id: true } })) return [];
  // It may be part of a word. In a materialised step, or Postgres would bet on an early row and read the whole table for a typo.
  const known = await db().$queryRaw<unknown[]>`
    WITH holding AS MATERIALIZED (
      SELECT FROM "SearchEntry" WHERE "teamId" = ${teamId}::uuid AND text LIKE ${`%${word}%`}
    ) SELECT 1 AS found FROM holding LIMIT 1`;
  if (known.length > 0) return [];
  const candidates = await (/^[a-z]+$/.test(word) ? byTrigrams : byLetterPairs)(teamId, word, allowed);
  const measured = candidates.map((other) => ({ ...other, distance: editDistance(word, other.word) }));
  const nearest = Math.min(allowed, ...measured.map(({ distance }) => distance));
  const best = measured.filter(({ distance }) => distance === nearest).map((other) => other.word);
  return [...new Set(best)].slice(0, CORRECTIONS);
}

/** The words of a search. Only one that the team has written nowhere is taken for a typo. */
export async function readWords(teamId: string, q: string | undefined): Promise<Word[]> {
  const typed = searchWords(q);
  if (typed.length === 0) return [];
  // Postgres lowers the case, since JavaScript does it differently for some letters.
  const rows = await db().$queryRaw<{ typed: string; lower: string; stems: string[] }[]>`
    SELECT typed, lower(typed), tsvector_to_array(split_terms(typed)) AS stems FROM unnest(${typed}::text[]) AS typed`;
  const words = [];
  for (const { lower, ...word } of rows) {
    const corrections = await neighboursOf(teamId, withoutSeparators(lower));
    words.push({ ...word, corrections, spellings: [...new Set([lower, withoutSeparators(lower), ...corrections])] });
  }
  return words;
}
