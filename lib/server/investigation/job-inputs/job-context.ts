import type { Brief } from '@/lib/contracts/brief';
import type { Issue } from '@/lib/contracts/issue';
import type { JobOf, JobProject } from '@/lib/contracts/runner-protocol';
import type { JobKind } from '@/lib/domain/vocabulary';
import { worksOnProduction } from '@/lib/domain/workflow/lanes';
import type { Job } from '@/lib/server/generated/client';
import { logsOf } from '@/lib/server/issues/evidence/attachments';
import { targetOf } from '@/lib/server/issues/evidence/branch-checks';
import { frozenReproducer } from '@/lib/server/issues/evidence/frozen-reproducer';
import { loadIssue } from '@/lib/server/issues/view/get-issue';
import { currentJobs } from '@/lib/server/issues/view/issue-row';
import { viewIssue } from '@/lib/server/issues/view/view-issue';
import { viewNote } from '@/lib/server/issues/view/view-standing';
import { db } from '@/lib/server/platform/db';
import { pick } from '@/lib/server/platform/pick';
import { reportOf } from '@/lib/server/platform/read-columns';
import { JobBlocked } from '@/lib/server/runners/job-blocked';
import { workflowOf } from '@/lib/server/workflow/lock-issue';
import { writeBrief } from '../agents/write-brief';

const ON_THE_DEFAULT_BRANCH: JobKind[] = ['port', 'ship_port', 'crosscheck'];

const staysOnDefaultBranch = (job: Job) =>
  job.kind === 'recheck' ? targetOf(job) === 'default' : ON_THE_DEFAULT_BRANCH.includes(job.kind);

/** An issue, as a job that is handed out finds it. */
export async function loadContext(job: Job, issueId: string, project: JobProject) {
  const row = await loadIssue(job.teamId, issueId);
  const [view, workflow] = [viewIssue(row), workflowOf(row)];
  const brief = job.agentId && workflow.agent === 'on' ? await writeBrief(job, row, view) : undefined;
  const logs = brief || job.kind === 'diagnose' ? await logsOf(row.attachments) : [];
  const notes = row.notes.filter((note) => note.kind !== 'comment').map(viewNote);
  const onProduction = worksOnProduction(workflow) && !staysOnDefaultBranch(job);
  // What every job of an issue is told.
  const common = {
    id: job.id,
    attempt: job.attempt,
    project: { ...project, ref: (onProduction && workflow.rules.productionRef) || undefined },
    issue: { ...pick(row, 'id', 'key', 'lane'), report: reportOf(row), notes, logs },
  };
  // There is none before the bug is reproduced, nor in forensic mode.
  const hasRun = currentJobs(row).some(({ reproduction }) => reproduction);
  const reproducer = hasRun ? await frozenReproducer(db(), issueId) : null;
  return { job, row, view, workflow, common, brief, reproducer };
}

export type JobContext = Awaited<ReturnType<typeof loadContext>>;

/** A finding is missing only if the issue was rerun or cancelled in the instant after its job was fetched. */
export function needed<Finding>(finding: Finding | null | undefined): Finding {
  if (!finding) throw new JobBlocked('The findings that this phase builds on are gone.');
  return finding;
}

export function briefOf({ brief }: JobContext): Brief {
  if (!brief) throw new JobBlocked('The project no longer uses an agent.', 'agent_failed');
  return brief;
}

export const jobOption = (option: JobOf<'prove'>['option']) => pick(option, 'id', 'title', 'patch', 'hash');

/** The diagnosis with what its addenda have since confirmed. */
export function standingDiagnosis({ diagnosis }: Issue) {
  if (!diagnosis) return null;
  return {
    ...diagnosis,
    ...pick(diagnosis.current, 'summary', 'at', 'confidence'),
    chain: [...diagnosis.chain, ...diagnosis.addenda.map(({ author, text }) => `Added by ${author}: ${text}`)],
  };
}
