import { expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { Insights } from '@/lib/contracts/insights-api';
import { query } from '../support/database';
import { HEAD, issueWithPatch, PATCH } from './support/protocol-client';
import { newTeam } from './support/team';

it('measures times, shares and causes from the stored jobs', async () => {
  const { team, runner, project, id } = await issueWithPatch();
  await runner.prove([{ key: 'broken', rule: 'suite', result: 'failed' }]);
  const second = await team.call(api.addOption, { params: { id }, body: { title: 'Again', patch: PATCH } });
  await runner.prove();
  await team.approve(id, second.id);
  await (await runner.take('ship')).finish({ type: 'shipped', branch: 'fix/one', commit: HEAD });
  await team.file(project);
  await (
    await runner.take('reproduce')
  ).finish({ type: 'no_reproducer', tried: 'Nothing.', question: null, runIds: [] });
  await team.file(project, { start: false });

  // Job n of the six runs from minute 10n to minute 10n + 4 of an issue that was filed two days ago.
  const sql = (text) => query(inject('instance').databaseUrl, text, [id]);
  await sql(`UPDATE "Issue" SET "createdAt" = now() - interval '2 days' WHERE id = $1`);
  await sql(`UPDATE "Option" SET "createdAt" = now() - interval '2 days' WHERE "issueId" = $1`);
  await sql(`UPDATE "Job" j SET "queuedAt" = at, "endedAt" = at + interval '4 min'
    FROM (SELECT j.id, i."createdAt" + (row_number() OVER (ORDER BY j.id) - 1) * interval '10 min' AS at
      FROM "Job" j JOIN "Issue" i ON i.id = j."issueId" WHERE i.id = $1) AS placed WHERE placed.id = j.id`);
  await sql(
    `UPDATE "Diagnosis" SET confidence = 'high', category = 'data', file = 'a.js' WHERE "jobId" IN (SELECT id FROM "Job" WHERE "issueId" = $1)`,
  );

  const insightsOf = async (caller, filters) => Insights.parse(await caller.call(api.getInsights, { query: filters }));
  const insights = await insightsOf(team, { days: 7, projectId: project.id });
  expect(insights).toMatchObject({
    filed: 3,
    times: { reproduce: 4 * 60, cause: 14 * 60, fix: 54 * 60, waiting: 30 * 60 },
    shares: { reproduced: { count: 1, of: 2 }, fixedFirstTime: { count: 0, of: 1 }, regressed: { count: 0, of: 1 } },
    causes: [{ category: 'data', count: 1 }],
    files: [{ file: 'a.js', count: 1 }],
  });
  expect(insights.periods).toHaveLength(7);
  for (const days of [7, 90, 365]) {
    const { periods } = await insightsOf(team, { days });
    expect(periods.filter(({ fixed }) => fixed > 0)).toMatchObject([{ times: { fix: 54 * 60 } }]);
  }
  expect((await insightsOf(team, { days: 1 })).times.fix).toBeNull();
  expect((await insightsOf(await newTeam(), { projectId: project.id })).filed).toBe(0);
});
