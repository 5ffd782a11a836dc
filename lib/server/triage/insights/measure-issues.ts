import type { Insights } from '@/lib/contracts/insights-api';
import type { Prisma } from '@/lib/server/generated/client';
import { db } from '@/lib/server/platform/db';

export type Measures = Insights['times'] & {
  /** Null on the row that sums up all periods. */
  start: string | null;
} & Record<'filed' | 'tried' | 'reproduced' | 'fixed' | 'firstTime' | 'cured' | 'regressed', number>;

/** Each time is to the first occasion, so that a rerun or a regression does not rewrite it. `among` is a condition on `i`. */
export const measureIssues = (among: Prisma.Sql, unit: Insights['unit']) => db().$queryRaw<Measures[]>`
  WITH facts AS (
    SELECT to_char(date_trunc(${unit}, i."createdAt" AT TIME ZONE 'UTC'), 'YYYY-MM-DD') AS start, work.tried,
      extract(epoch FROM work.reproduced - i."createdAt") AS reproduce,
      extract(epoch FROM work.caused - i."createdAt") AS cause,
      extract(epoch FROM work.fixed - i."createdAt") AS fix,
      (SELECT coalesce(sum(extract(epoch FROM upper(gap) - lower(gap))), 0)
         FROM unnest(tstzmultirange(tstzrange(i."createdAt", greatest(i."createdAt", work.fixed))) - work.busy) AS gap) AS idle,
      NOT EXISTS (
        SELECT FROM "Option" o WHERE o."issueId" = i.id AND o."createdAt" < work.fixed
          AND (o.decision IS NOT NULL OR o."fullSuite" = 'failed' OR (o.proof = 'failed' AND o.interruption IS NULL AND o.traits->>'doubt' IS NULL))
      ) AS smooth,
      EXISTS (SELECT FROM "Turn" t WHERE t."issueId" = i.id) AS resolved,
      EXISTS (SELECT FROM "Turn" t WHERE t."issueId" = i.id AND t."to" = 'present') AS regressed
    FROM "Issue" i, LATERAL (
      SELECT bool_or(j.kind = 'reproduce' AND j.state = 'finished') AS tried,
        min(j."endedAt") FILTER (WHERE r.verdict IN ('reproduced', 'intermittent')) AS reproduced,
        min(j."endedAt") FILTER (WHERE d.confidence <> 'low') AS caused,
        min(j."endedAt") FILTER (WHERE j.kind = 'ship' AND j.outcome = 'done') AS fixed,
        range_agg(tstzrange(j."queuedAt", greatest(j."queuedAt", coalesce(j."endedAt", now())))) AS busy
      FROM "Job" j LEFT JOIN "Reproduction" r ON r."jobId" = j.id LEFT JOIN "Diagnosis" d ON d."jobId" = j.id
      WHERE j."issueId" = i.id AND j.kind NOT IN ('recheck', 'crosscheck', 'editor')
    ) AS work
    WHERE ${among}
  )
  SELECT start, count(*)::int AS filed, count(*) FILTER (WHERE tried)::int AS tried,
    count(reproduce)::int AS reproduced, count(fix)::int AS fixed, count(fix) FILTER (WHERE smooth)::int AS "firstTime",
    count(*) FILTER (WHERE fix IS NOT NULL OR resolved)::int AS cured, count(*) FILTER (WHERE regressed)::int AS regressed,
    percentile_cont(0.5) WITHIN GROUP (ORDER BY reproduce) AS reproduce,
    percentile_cont(0.5) WITHIN GROUP (ORDER BY cause) AS cause,
    percentile_cont(0.5) WITHIN GROUP (ORDER BY fix) AS fix,
    percentile_cont(0.5) WITHIN GROUP (ORDER BY idle) FILTER (WHERE fix IS NOT NULL) AS waiting
  FROM facts GROUP BY ROLLUP (start)`;
