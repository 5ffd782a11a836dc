import { bundleName, sealBundle } from '@/lib/contracts/bundle';
import { ApiError } from '@/lib/contracts/errors';
import { textOfReport } from '@/lib/domain/issues/report-text';
import type { Caller } from '@/lib/server/identity/caller';
import { describeProject } from '@/lib/server/investigation/job-inputs/describe-project';
import { frozenReproducer } from '@/lib/server/issues/evidence/frozen-reproducer';
import { loadIssue } from '@/lib/server/issues/view/get-issue';
import { currentJobs } from '@/lib/server/issues/view/issue-row';
import { db, found } from '@/lib/server/platform/db';
import { reportOf } from '@/lib/server/platform/read-columns';
import { withholdSecrets } from './withhold-secrets';

async function recordedRuns(jobId: string, ids: string[]) {
  const rows = await db().run.findMany({
    where: { jobId, id: { in: ids } },
    omit: { jobId: true, patch: true },
    orderBy: { startedAt: 'asc' },
  });
  return rows.map((run) => ({ ...run, startedAt: run.startedAt.toISOString() }));
}

export async function getBundle({ teamId }: Caller, issueId: string, optionId: string) {
  const issue = await loadIssue(teamId, issueId);
  const { title, patch, stopgap, proof, provenOn, waivers } = found(
    issue.options.find(({ id }) => id === optionId),
    'option',
  );
  const job = currentJobs(issue).findLast((one) => one.optionId === optionId && one.kind === 'prove');
  if (proof !== 'passed' || !provenOn || !job?.endedAt) {
    throw new ApiError('conflict', 'Only an option whose proof has passed has a bundle.');
  }
  const reproducer = await frozenReproducer(db(), issueId);
  if (!reproducer) throw new ApiError('conflict', 'This proof has no reproducer, so there is nothing to replay.');
  const project = await describeProject(issue.projectId);

  const checks = job.checks.map(({ id: _, jobId: __, ...check }) => check);
  const { script, failures, total } = reproducer;
  const draft = {
    issue: { key: issue.key, title: issue.title, reportText: textOfReport(reportOf(issue)) },
    base: provenOn,
    reproducer: { script, failures, total },
    title,
    patch,
    stopgap: stopgap ?? undefined,
    settings: project.settings,
    waivers: waivers
      .filter(({ checkKey }) => checks.some(({ key, result }) => key === checkKey && result === 'blocked'))
      .map(({ checkKey, by, reason }) => ({ key: checkKey, by, reason })),
    provenAt: job.endedAt.toISOString(),
    checks,
    runs: await recordedRuns(
      job.id,
      checks.flatMap(({ runIds }) => runIds),
    ),
  };
  return { name: bundleName(issue.key), content: await sealBundle(withholdSecrets(draft, project.secrets)) };
}
