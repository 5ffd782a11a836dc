import { READ_OF_REPORT, reportLikeness, type Gist } from '@/lib/domain/intake-likeness';
import type { Status } from '@/lib/domain/vocabulary';
import { Prisma } from '@/lib/server/generated/client';
import { db } from '@/lib/server/platform/db';

export type Subject = Gist & { projectId: string; id?: string };

/** The index ranks by shared words alone; this many of its best are then compared as wholes. */
const CANDIDATES = 50;

const AMONG = {
  // A duplicate is found through its original, which is the one to link to.
  issues: Prisma.sql`issue."duplicateOfId" IS NULL`,
  solved: Prisma.sql`EXISTS (SELECT FROM "Solution" JOIN "Fix" USING ("issueId") WHERE "issueId" = issue.id)`,
};

type Candidate = Gist & { id: string; key: string; status: Status };

/** The project's other reports that read most like this one, however old they are. */
export async function findAlike(subject: Subject, among: keyof typeof AMONG, limits: { most: number; least: number }) {
  const { projectId, id = null, title, description, error } = subject;
  const candidates = await db().$queryRaw<Candidate[]>`
    WITH sought AS MATERIALIZED (
      SELECT string_agg(quote_literal(lexeme), ' | ')::tsquery AS any_term
      FROM unnest(report_terms(${title}, ${description.slice(0, READ_OF_REPORT)}, ${error?.slice(0, READ_OF_REPORT) ?? ''}))
    )
    SELECT id, key, title, status::text,
      left(description, ${READ_OF_REPORT}::int) AS description, left(error, ${READ_OF_REPORT}::int) AS error
    FROM "Issue" issue
    WHERE "projectId" = ${projectId}::uuid AND id IS DISTINCT FROM ${id}::uuid AND ${AMONG[among]}
      AND terms @@ (SELECT any_term FROM sought)
    ORDER BY ts_rank(terms, (SELECT any_term FROM sought)) DESC, id
    LIMIT ${CANDIDATES}`;
  return candidates
    .map(({ id, key, title, status, ...text }) => ({
      ...{ id, key, title, status },
      likeness: Math.round(100 * reportLikeness(subject, { title, ...text })) / 100,
    }))
    .filter(({ likeness }) => likeness >= limits.least)
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, limits.most);
}
