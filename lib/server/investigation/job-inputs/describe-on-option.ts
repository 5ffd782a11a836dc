import type { Option } from '@/lib/contracts/option';
import type { Job, JobOf } from '@/lib/contracts/runner-protocol';
import { fixBranch } from '@/lib/domain/investigation/naming';
import { proofBounds } from '@/lib/domain/workflow/job-limits';
import { commitMessage } from '@/lib/server/history/documents/commit-message';
import { reportsToCommit } from '@/lib/server/history/documents/reports-to-commit';
import { db } from '@/lib/server/platform/db';
import { briefOf, jobOption, needed, standingDiagnosis, type JobContext } from './job-context';

const INQUEST = { name: 'Inquest', email: 'inquest@localhost' };

async function commitAuthor(id: string | null) {
  const user = id ? await db().user.findUnique({ where: { id }, select: { name: true, email: true } }) : null;
  return user ?? INQUEST;
}

function describeProof({ job, view, workflow, common, reproducer }: JobContext, option: Option): JobOf<'prove'> {
  const bounds = proofBounds(workflow, option.author.kind, view.diagnosis?.current, view.diagnosis?.scope ?? null);
  const proof = { ...common, kind: 'prove', reproducer, option: jobOption(option) } as const;
  if (job.kind === 'prove') return { ...proof, ...bounds };
  // Only a hotfix's lane would make do with smoke tests. Its scope was judged before it was approved.
  const issue = { ...common.issue, lane: 'standard' as const };
  const inFull = { ...proof, issue, causeFile: bounds.causeFile, scope: null };
  return job.kind === 'verify' ? { ...inFull, commit: option.provenOn ?? undefined } : inFull;
}

async function describeShip({ job, row, view, workflow, common }: JobContext, option: Option): Promise<Job> {
  const approval = needed(row.approvals[0]);
  const isPort = job.kind === 'ship_port';
  const { reportsFolder } = workflow.rules;
  return {
    ...common,
    kind: 'ship',
    option: { ...jobOption(option), hash: approval.patchHash },
    provenOn: needed(isPort ? row.fix?.portBase : option.provenOn),
    pinned: isPort || approval.reproved,
    branch: fixBranch(row.key, row.title) + (isPort ? '-port' : ''),
    message: commitMessage(view),
    author: await commitAuthor(option.author.userId),
    approvedAt: approval.at.toISOString(),
    reports: reportsFolder ? await reportsToCommit(row.teamId, view, reportsFolder) : undefined,
  };
}

export async function describeOnOption(context: JobContext): Promise<Job> {
  const { job, view, common, reproducer } = context;
  const option = needed(view.options.find(({ id }) => id === job.optionId));
  if (job.kind === 'ship' || job.kind === 'ship_port') return describeShip(context, option);
  if (job.kind !== 'review') return describeProof(context, option);
  return {
    ...common,
    kind: 'review',
    reproducer,
    brief: briefOf(context),
    diagnosis: standingDiagnosis(view),
    option: jobOption(option),
    provenOn: needed(option.provenOn),
    proof: option.checks.map(({ result, summary }) => ({ result, summary })),
  };
}
