import type { Brief } from '@/lib/contracts/brief';
import type { Issue } from '@/lib/contracts/issue';
import type { FrozenReproducer, JobOf } from '@/lib/contracts/runner-protocol';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Job } from '@/lib/server/generated/client';
import type { IssueRow } from '@/lib/server/issues/view/issue-row';
import { pick } from '@/lib/server/platform/pick';
import { JobBlocked } from '@/lib/server/runners/job-blocked';

/** An issue, as a job that is handed out finds it. */
export interface JobContext {
  job: Job;
  row: IssueRow;
  view: Issue;
  workflow: Workflow;
  common: Pick<JobOf<'reproduce'>, 'id' | 'attempt' | 'project' | 'issue'>;
  /** Null before the bug is reproduced, and in forensic mode. */
  reproducer: FrozenReproducer | null;
  brief: Brief | undefined;
}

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
