import type { PhaseEntry } from '@/lib/contracts/issue';
import { summarizeProof } from '@/lib/domain/investigation/proof';
import { DOUBT_CHECK, type JobKind, type Phase } from '@/lib/domain/vocabulary';
import { pick } from '@/lib/server/platform/pick';
import { isActive } from '@/lib/server/runners/active';
import type { IssueRow, JobRow } from './issue-row';

const PROOFS: JobKind[] = ['prove', 'verify', 'port'];

function proofOf({ options, forensic }: IssueRow, job: JobRow): PhaseEntry['proof'] {
  if (!PROOFS.includes(job.kind) || isActive(job)) return null;
  if (job.state === 'cancelled' || job.outcome === 'blocked') return 'unfinished';
  if (job.checks.some(({ key, result }) => key === DOUBT_CHECK && result === 'failed')) return 'in_doubt';
  const waivers = options.find(({ id }) => id === job.optionId)?.waivers ?? [];
  const waived = waivers.map(({ checkKey }) => checkKey);
  // One that is history may date from a forensic mode that has since ended.
  return summarizeProof(job, waived, forensic || job.superseded).proof;
}

export const viewPhase = (issue: IssueRow, job: JobRow): PhaseEntry => ({
  ...pick(job, 'id', 'optionId', 'state', 'outcome', 'summary', 'attempt', 'queuedAt', 'startedAt', 'endedAt'),
  phase: job.kind as Phase,
  proof: proofOf(issue, job),
  runner: job.runner && job.sandbox && { name: job.runner.name, sandbox: job.sandbox },
});
