import type { Insights, InsightsQuery } from '@/lib/contracts/insights-api';
import { periodsOf } from '@/lib/domain/triage/periods';
import { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { db } from '@/lib/server/platform/db';
import { measureIssues, type Measures } from './measure-issues';

const MAX_FILES = 10;

const timesOf = (row?: Measures): Insights['times'] => ({
  reproduce: row?.reproduce ?? null,
  cause: row?.cause ?? null,
  fix: row?.fix ?? null,
  waiting: row?.waiting ?? null,
});

/** A guess is no cause, so only confirmed diagnoses count. */
const confirmedCauses = (among: Prisma.Sql) => Prisma.sql`
  FROM "Issue" i JOIN "Job" j ON j."issueId" = i.id AND NOT j.superseded JOIN "Diagnosis" d ON d."jobId" = j.id
    JOIN "Project" p ON p.id = i."projectId"
  WHERE ${among} AND d.confidence <> 'low'`;

export async function getInsights({ teamId }: Caller, { days, projectId }: InsightsQuery): Promise<Insights> {
  const { since, unit, starts } = periodsOf(days, new Date());
  const among = Prisma.sql`i."teamId" = ${teamId}::uuid AND i."createdAt" >= ${since}
    ${projectId ? Prisma.sql`AND i."projectId" = ${projectId}::uuid` : Prisma.empty}`;
  const spent = Prisma.sql`FROM "AgentRun" a JOIN "Job" j ON j.id = a."jobId"
    WHERE a."teamId" = ${teamId}::uuid AND a."startedAt" >= ${since}
    ${projectId ? Prisma.sql`AND j."projectId" = ${projectId}::uuid` : Prisma.empty}`;

  const [measures, causes, files, agents, costs] = await Promise.all([
    measureIssues(among, unit),
    db().$queryRaw<Insights['causes']>`
      SELECT d.category::text, count(*)::int ${confirmedCauses(among)} AND d.category IS NOT NULL GROUP BY 1 ORDER BY 2 DESC, 1`,
    db().$queryRaw<Insights['files']>`
      SELECT p.name AS project, d.file, count(*)::int ${confirmedCauses(among)} AND d.file IS NOT NULL
      GROUP BY p.id, d.file ORDER BY 3 DESC, 2 LIMIT ${MAX_FILES}`,
    db().$queryRaw<Insights['agents']>`
      SELECT a.agent AS name, count(*)::int AS runs, sum(a."costUsd") AS "costUsd" ${spent} GROUP BY 1 ORDER BY 3 DESC, 1`,
    db().$queryRaw<{ start: string; costUsd: number }[]>`
      SELECT to_char(date_trunc(${unit}, a."startedAt" AT TIME ZONE 'UTC'), 'YYYY-MM-DD') AS start, sum(a."costUsd") AS "costUsd"
      ${spent} GROUP BY 1`,
  ]);

  const all = measures.find(({ start }) => start === null);
  const share = (count = 0, of = 0) => ({ count, of });
  return {
    filed: all?.filed ?? 0,
    times: timesOf(all),
    shares: {
      reproduced: share(all?.reproduced, all?.tried),
      fixedFirstTime: share(all?.firstTime, all?.fixed),
      regressed: share(all?.regressed, all?.cured),
    },
    unit,
    periods: starts.map((start) => {
      const row = measures.find((period) => period.start === start);
      const costUsd = costs.find((period) => period.start === start)?.costUsd ?? 0;
      return { start, filed: row?.filed ?? 0, fixed: row?.fixed ?? 0, times: timesOf(row), costUsd };
    }),
    causes,
    files,
    agents,
  };
}
