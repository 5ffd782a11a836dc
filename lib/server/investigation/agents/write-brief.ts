import type { Brief } from '@/lib/contracts/brief';
import type { Issue } from '@/lib/contracts/issue';
import type { Solution } from '@/lib/contracts/solution';
import { spendingOf } from '@/lib/domain/investigation/budget';
import { paragraphs } from '@/lib/domain/text/words';
import type { Job } from '@/lib/server/generated/client';
import { solutionsLike } from '@/lib/server/history/solutions/solutions-like';
import { limitsOf, monthlyBudget } from '@/lib/server/identity/teams/agent-spending';
import type { IssueRow } from '@/lib/server/issues/view/issue-row';
import { db } from '@/lib/server/platform/db';
import { describeAgent } from '@/lib/server/projects/get-agent';
import { playbooksOf } from '../playbooks/manage-playbooks';
import { subjectOf } from '../playbooks/subject';
import { earlierFixes } from './earlier-fixes';

const MAX_SETBACKS = 3;

/** Those tested on the present reproducer, in this diagnosis or one that was run again. */
function hypothesesOf({ jobs }: IssueRow): Brief['hypotheses'] {
  const rows = jobs.slice(jobs.findLastIndex(({ kind }) => kind === 'reproduce')).flatMap((job) => job.hypotheses);
  const tested = rows.filter(({ verdict }) => verdict !== 'open');
  const latest = new Map(tested.map(({ claim, verdict, observation }) => [claim, { claim, verdict, observation }]));
  return [...latest.values()];
}

const setbacksOf = ({ jobs }: IssueRow) =>
  jobs
    .filter(
      ({ kind, outcome, reproduction }) =>
        kind === 'reproduce' && outcome !== 'done' && (reproduction || outcome === 'needs_context'),
    )
    .flatMap(({ summary }) => summary ?? [])
    .slice(-MAX_SETBACKS);

/** The approach says so if the patch was only a stopgap, which an agent should not take for an example. */
function asExample({ issueKey: key, issueTitle: title, cause, approach, patch }: Solution) {
  return { key, title, cause: paragraphs(cause, approach), patch };
}

/** All that an agent is told, and all that bounds it, as of now. */
export async function writeBrief(job: Job, row: IssueRow, view: Issue): Promise<Brief> {
  const agent = await describeAgent(job.agentId);
  const [team, monthly, playbooks, solutions, fixes] = await Promise.all([
    db().team.findUniqueOrThrow({ where: { id: job.teamId } }),
    monthlyBudget(job),
    playbooksOf(job.teamId),
    solutionsLike(row),
    earlierFixes(row.id, job.optionId),
  ]);
  const { project, problemType, category, files } = subjectOf(row, view);
  return {
    agent,
    budget: { limits: limitsOf(row), spent: spendingOf(row.jobs.flatMap(({ agentRuns }) => agentRuns)), monthly },
    language: team.language,
    playbooks,
    known: { project, problemType, category, files: [...files] },
    solutions: solutions.map(asExample),
    setbacks: setbacksOf(row),
    hypotheses: hypothesesOf(row),
    fixes,
  };
}
