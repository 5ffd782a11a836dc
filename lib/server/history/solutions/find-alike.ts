import { COMPARED_LENGTH, reportSimilarity, type ComparedReport } from '@/lib/domain/issues/intake-similarity';
import type { Status } from '@/lib/domain/vocabulary';
import { Prisma } from '@/lib/server/generated/client';
import { db } from '@/lib/server/platform/db';

export type Subject = ComparedReport & { projectId: string; id?: string };

/** The index ranks by shared words alone; this many of its best are then compared as wholes. */
const CANDIDATES = 50;

const AMONG = {
  // A duplicate is found through its original, which is the one to link to.
  issues: Prisma.sql`issue."duplicateOfId" IS NULL`,
  solved: Prisma.sql`EXISTS (SELECT FROM "Solution" JOIN "Fix" USING ("issueId") WHERE "issueId" = issue.id)`,
};

type Candidate = ComparedReport & { id: string; key: string; status: Status };

/** The project's other reports that read most like this one, however old they are. */
export async function findAlike(
  subject: Subject,
  among: keyof typeof AMONG,
  limits: { limit: number; minLikeness: number },
) {
  const { projectId, id = null, title, description, error } = subject;
  const candidates = await db().$queryRaw<Candidate[]>`
    WITH sought AS MATERIALIZED (
      SELECT string_agg(quote_literal(lexeme), ' | ')::tsquery AS any_term
      FROM unnest(report_terms(${title}, ${description.slice(0, COMPARED_LENGTH)}, ${error?.slice(0, COMPARED_LENGTH) ?? ''}))
    )
    SELECT id, key, title, status::text,
      left(description, ${COMPARED_LENGTH}::int) AS description, left(error, ${COMPARED_LENGTH}::int) AS error
    FROM "Issue" issue
    WHERE "projectId" = ${projectId}::uuid AND id IS DISTINCT FROM ${id}::uuid AND ${AMONG[among]}
      AND terms @@ (SELECT any_term FROM sought)
    ORDER BY ts_rank(terms, (SELECT any_term FROM sought)) DESC, id
    LIMIT ${CANDIDATES}`;
  return candidates
    .map(({ id, key, title, status, ...text }) => ({
      ...{ id, key, title, status },
      likeness: Math.round(100 * reportSimilarity(subject, { title, ...text })) / 100,
    }))
    .filter(({ likeness }) => likeness >= limits.minLikeness)
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, limits.limit);
}
