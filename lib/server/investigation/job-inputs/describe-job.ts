import type { Job, JobOf, JobProject } from '@/lib/contracts/runner-protocol';
import { NOTHING_SPENT } from '@/lib/domain/investigation/budget';
import { AGENT_TEST_LIMITS } from '@/lib/domain/defaults';
import { expectedOn } from '@/lib/domain/workflow/branch-events';
import { maxOptionsOf, ruledOutPatches } from '@/lib/domain/workflow/job-limits';
import type { Job as JobRow } from '@/lib/server/generated/client';
import { chosenOption } from '@/lib/server/history/documents/sections';
import { monthlyBudget } from '@/lib/server/identity/teams/agent-spending';
import { logsOf } from '@/lib/server/issues/evidence/attachments';
import { targetOf } from '@/lib/server/issues/evidence/branch-checks';
import { frozenReproducer } from '@/lib/server/issues/evidence/frozen-reproducer';
import { loadIssue } from '@/lib/server/issues/view/get-issue';
import { currentJobs } from '@/lib/server/issues/view/issue-row';
import { viewIssue } from '@/lib/server/issues/view/view-issue';
import { db } from '@/lib/server/platform/db';
import { describeAgent } from '@/lib/server/projects/get-agent';
import type { Described } from '@/lib/server/runners/described';
import { workflowOf } from '@/lib/server/workflow/lock-issue';
import { writeBrief } from '../agents/write-brief';
import type { OfferedBranch } from '../options/add-option';
import { watchedReproducer } from '../watch/watched-issues';
import { describeCommon } from './describe-common';
import { describeOnOption } from './describe-on-option';
import { describeProject } from './describe-project';
import { describeWatch } from './describe-watch';
import { jobOption, NO_AGENT, FINDINGS_GONE, standingDiagnosis, type JobContext } from './job-context';

function describeSearch({
  job: { kind, optionId },
  view,
  workflow,
  common,
  reproducer,
  brief,
}: JobContext): Described<Job> {
  const { introducedBy, suspects } = view;
  const diagnosis = standingDiagnosis(view);
  if (!diagnosis) return FINDINGS_GONE;
  const culprit = introducedBy && { commit: introducedBy, parent: introducedBy.parent };
  const diagnosed = { ...common, reproducer, culprit, suspects, diagnosis };
  if (kind === 'propose') {
    const ruledOut = ruledOutPatches(workflow, view.options);
    return reproducer
      ? { ...diagnosed, kind, reproducer, ruledOut, maxOptions: maxOptionsOf(workflow, kind) }
      : FINDINGS_GONE;
  }
  if (!brief) return NO_AGENT;
  if (kind === 'write')
    return {
      ...diagnosed,
      kind,
      brief,
      maxOptions: maxOptionsOf(workflow, kind),
      scope: diagnosis.scope,
      revises: optionId,
    };
  const option = chosenOption(view) ?? view.options.find(({ approvable }) => approvable);
  return { ...diagnosed, kind: 'document', brief, option: option ? jobOption(option) : null };
}

function describeDiagnosis({ row, view, workflow, common, reproducer, brief }: JobContext): Described<Job> {
  if (workflow.forensic) return { ...common, kind: 'forensics', brief };
  if (!reproducer) return FINDINGS_GONE;
  const [resolution, regression] = row.turns.slice(-2);
  const isRegression = regression?.script === reproducer.script;
  const since = isRegression ? (view.regressions.at(-1)?.commit?.parent ?? resolution?.head) : undefined;
  return { ...common, kind: 'diagnose', reproducer, brief, since };
}

async function describeRecheck({ job, row, view, workflow, common }: JobContext): Promise<Described<Job>> {
  const target = targetOf(job);
  const [was, reproducer] = [expectedOn(workflow, target), await watchedReproducer(db(), row.id)];
  if (!was || !reproducer) return FINDINGS_GONE;
  // A hotfix was reproduced on production, so it is its port's proof that saw the bug on the default branch.
  const lastSeen = (target === 'default' && row.fix?.portBase) || reproducer.commit;
  const since = workflow.gone[target]?.head ?? view.resolution?.head ?? lastSeen;
  return { ...common, kind: 'recheck', reproducer, was, since };
}

async function describeRerun({ job, view, common, reproducer }: JobContext): Promise<Described<Job>> {
  if (!reproducer) return FINDINGS_GONE;
  const base = { ...common, reproducer };
  if (job.kind === 'experiment')
    return { ...base, kind: 'experiment', ...(job.input as Pick<JobOf<'experiment'>, 'author' | 'hypothesis'>) };
  const option = job.optionId ? await db().option.findUnique({ where: { id: job.optionId } }) : null;
  if (!option?.provenOn || view.duplicateOf) return FINDINGS_GONE;
  return { ...base, kind: 'crosscheck', option: jobOption(option), provenOn: option.provenOn };
}

async function loadContext(job: JobRow, issueId: string, project: JobProject): Promise<Described<JobContext>> {
  const row = await loadIssue(job.teamId, issueId);
  const [view, workflow] = [viewIssue(row), workflowOf(row)];
  const brief = job.agentId && workflow.agent === 'on' ? await writeBrief(job, row, view) : undefined;
  if (brief && 'problem' in brief) return brief;
  const logs = brief || job.kind === 'diagnose' ? await logsOf(row.attachments) : [];
  const common = describeCommon(job, row, project, logs);
  const hasRun = currentJobs(row).some(({ reproduction }) => reproduction);
  return { job, row, view, workflow, common, brief, reproducer: hasRun ? await frozenReproducer(db(), issueId) : null };
}

function describeIssueJob(context: JobContext): Described<Job> | Promise<Described<Job>> {
  const { job, row, workflow, common, reproducer, brief } = context;
  switch (job.kind) {
    case 'assess':
      return brief ? { ...common, kind: 'assess', brief } : NO_AGENT;
    case 'reproduce':
      return { ...common, kind: 'reproduce', script: row.reproducer ?? row.turns.at(-1)?.script ?? null, brief };
    case 'fetch':
      return { ...common, kind: 'fetch', branch: (job.input as OfferedBranch).branch };
    case 'diagnose':
      return describeDiagnosis(context);
    case 'recheck':
      return describeRecheck(context);
    case 'experiment':
    case 'crosscheck':
      return describeRerun(context);
    default:
      if (!reproducer && !workflow.forensic) return FINDINGS_GONE;
      return ['propose', 'write', 'document'].includes(job.kind) ? describeSearch(context) : describeOnOption(context);
  }
}

async function describeTest(job: JobRow): Promise<Described<Job>> {
  const agent = await describeAgent(job.agentId);
  if ('problem' in agent) return agent;
  const budget = { limits: AGENT_TEST_LIMITS, spent: NOTHING_SPENT, monthly: await monthlyBudget(job) };
  return { kind: 'test_agent', id: job.id, attempt: job.attempt, agent, budget };
}

/** Gathers all that the job's phase needs, as of now. */
export async function describeJob(job: JobRow): Promise<Described<Job>> {
  const { id, attempt, kind, projectId, issueId } = job;
  if (!projectId) return describeTest(job);
  const project = await describeProject(projectId);
  if ('problem' in project) return project;
  if (kind === 'watch') return describeWatch(job, project);
  if (!issueId) return { kind: 'inspect', id, attempt, project };
  const context = await loadContext(job, issueId, project);
  return 'problem' in context ? context : describeIssueJob(context);
}
