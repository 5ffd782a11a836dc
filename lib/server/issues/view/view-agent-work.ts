import type { AgentRun } from '@/lib/contracts/agent';
import type { AgentWork, Issue } from '@/lib/contracts/issue';
import { WriteUp } from '@/lib/contracts/judgement';
import { spendingOf } from '@/lib/domain/investigation/budget';
import { limitsOf } from '@/lib/server/identity/teams/agent-spending';
import { pick } from '@/lib/server/platform/pick';
import { agentsAssessment } from '@/lib/server/workflow/risk';
import type { IssueRow, JobRow } from './issue-row';

const viewRuns = (job: JobRow): AgentWork['runs'] =>
  job.agentRuns.map((run) => {
    // A runner that is cancelled or dies has no last word.
    const cutOff = !run.ended && (job.state !== 'running' || job.attempt !== run.attempt);
    return {
      ...pick(run, 'id', 'label', 'agent', 'model', 'seconds', 'turns', 'tokens', 'costUsd', 'lastStep', 'startedAt'),
      playbooks: run.playbooks as AgentRun['playbooks'],
      ended: run.ended || cutOff,
      problem: cutOff ? 'It was stopped before it answered.' : run.problem,
    };
  });

function viewWork(row: IssueRow): AgentWork | null {
  const runs = row.jobs.flatMap(viewRuns);
  const agent = row.agentDismissed ? null : (row.agent ?? row.project.agent);
  if (!agent && runs.length === 0) return null;
  const playbooks = new Map(runs.flatMap((run) => run.playbooks).map((playbook) => [playbook.id, playbook]));
  return { agent, limits: limitsOf(row), spent: spendingOf(runs), runs, playbooks: [...playbooks.values()] };
}

/** A write-up explains the diagnosis before it, and goes with it. A person's stands above an agent's. */
function viewWriteUp({ jobs, writeUps: [edited] }: IssueRow): Issue['writeUp'] {
  const sinceDiagnosis = jobs.slice(jobs.findLastIndex(({ kind }) => kind === 'reproduce' || kind === 'diagnose'));
  const [start] = sinceDiagnosis;
  if (!start || start.superseded) return null;
  if (edited && edited.at > start.queuedAt) return { ...WriteUp.parse(edited.content), author: edited.author };
  const drafted = sinceDiagnosis.findLast((job) => job.writeUp)?.writeUp;
  return drafted ? { ...WriteUp.parse(drafted), author: drafted.author } : null;
}

export const viewAgentWork = (row: IssueRow): Pick<Issue, 'agentWork' | 'assessment' | 'writeUp'> => ({
  agentWork: viewWork(row),
  assessment: agentsAssessment(row),
  writeUp: viewWriteUp(row),
});
