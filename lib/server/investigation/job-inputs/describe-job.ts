import { EditedExample } from '@/lib/contracts/editor';
import type { Job, JobOf } from '@/lib/contracts/runner-protocol';
import { NOTHING_SPENT } from '@/lib/domain/investigation/budget';
import { AGENT_TEST_LIMITS } from '@/lib/domain/defaults';
import { expectedOn } from '@/lib/domain/workflow/branch-events';
import { maxOptionsOf, ruledOutPatches } from '@/lib/domain/workflow/job-limits';
import type { Job as JobRow } from '@/lib/server/generated/client';
import { chosenOption } from '@/lib/server/history/documents/sections';
import { monthlyBudget } from '@/lib/server/identity/teams/agent-spending';
import { targetOf } from '@/lib/server/issues/evidence/branch-checks';
import { db } from '@/lib/server/platform/db';
import { exampleOf } from '@/lib/server/platform/read-columns';
import { describeAgent } from '@/lib/server/projects/get-agent';
import type { OfferedBranch } from '../options/add-option';
import { watchedReproducer } from '../watch/watched-issues';
import { describeOnOption } from './describe-on-option';
import { describeProject } from './describe-project';
import { describeWatch } from './describe-watch';
import { briefOf, jobOption, loadContext, needed, standingDiagnosis, type JobContext } from './job-context';

function describeSearch(context: JobContext): Job {
  const { job, view, workflow, common, reproducer } = context;
  const { kind } = job;
  const { introducedBy, suspects } = view;
  const diagnosis = needed(standingDiagnosis(view));
  const culprit = introducedBy && { commit: introducedBy, parent: introducedBy.parent };
  const diagnosed = { ...common, reproducer, culprit, suspects, diagnosis };
  if (kind === 'propose') {
    const ruledOut = ruledOutPatches(workflow, view.options);
    return { ...diagnosed, kind, reproducer: needed(reproducer), ruledOut, maxOptions: maxOptionsOf(workflow, kind) };
  }
  const brief = briefOf(context);
  if (kind === 'write') {
    const maxOptions = maxOptionsOf(workflow, kind);
    return { ...diagnosed, kind, brief, maxOptions, scope: diagnosis.scope, revises: job.optionId };
  }
  const option = chosenOption(view) ?? view.options.find(({ approvable }) => approvable);
  return { ...diagnosed, kind: 'document', brief, option: option ? jobOption(option) : null };
}

function describeReproduction({ row, common, brief }: JobContext): Job {
  const [example, turn] = [exampleOf(row), row.turns.at(-1)];
  // A regression runs the script that showed the bug before, unless a person has given another since.
  if (example && !(turn?.script && turn.at > new Date(example.at)))
    return { ...common, kind: 'reproduce', script: null, example: EditedExample.parse(example) };
  return { ...common, kind: 'reproduce', script: row.reproducer ?? turn?.script ?? null, brief, opensEditor: true };
}

async function describeEditorRun({ job, common }: JobContext): Promise<Job> {
  const { code, language } = needed(await db().editorRun.findUnique({ where: { jobId: job.id } }));
  return { ...common, kind: 'editor', code, language };
}

function describeDiagnosis({ row, view, workflow, common, reproducer, brief }: JobContext): Job {
  if (workflow.forensic) return { ...common, kind: 'forensics', brief };
  const [resolution, regression] = row.turns.slice(-2);
  const isRegression = regression?.script === needed(reproducer).script;
  const since = isRegression ? (view.regressions.at(-1)?.commit?.parent ?? resolution?.head) : undefined;
  return { ...common, kind: 'diagnose', reproducer: needed(reproducer), brief, since };
}

async function describeRecheck({ job, row, view, workflow, common }: JobContext): Promise<Job> {
  const target = targetOf(job);
  const [was, reproducer] = [needed(expectedOn(workflow, target)), needed(await watchedReproducer(db(), row.id))];
  // A hotfix was reproduced on production, so it is its port's proof that saw the bug on the default branch.
  const lastSeen = (target === 'default' && row.fix?.portBase) || reproducer.commit;
  const since = workflow.gone[target]?.head ?? view.resolution?.head ?? lastSeen;
  return { ...common, kind: 'recheck', reproducer, was, since };
}

async function describeRerun({ job, view, common, reproducer }: JobContext): Promise<Job> {
  const base = { ...common, reproducer: needed(reproducer) };
  if (job.kind === 'experiment')
    return { ...base, kind: 'experiment', ...(job.input as Pick<JobOf<'experiment'>, 'author' | 'hypothesis'>) };
  const id = needed(view.duplicateOf ? null : job.optionId);
  const option = needed(await db().option.findUnique({ where: { id } }));
  return { ...base, kind: 'crosscheck', option: jobOption(option), provenOn: needed(option.provenOn) };
}

function describeIssueJob(context: JobContext): Job | Promise<Job> {
  const { job, workflow, common, reproducer } = context;
  switch (job.kind) {
    case 'assess':
      return { ...common, kind: 'assess', brief: briefOf(context) };
    case 'reproduce':
      return describeReproduction(context);
    case 'editor':
      return describeEditorRun(context);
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
      if (!workflow.forensic) needed(reproducer);
      return ['propose', 'write', 'document'].includes(job.kind) ? describeSearch(context) : describeOnOption(context);
  }
}

async function describeTest(job: JobRow): Promise<Job> {
  const agent = await describeAgent(job.agentId);
  const budget = { limits: AGENT_TEST_LIMITS, spent: NOTHING_SPENT, monthly: await monthlyBudget(job) };
  return { kind: 'test_agent', id: job.id, attempt: job.attempt, agent, budget };
}

/** Gathers all that the job's phase needs, as of now. */
export async function describeJob(job: JobRow): Promise<Job> {
  const { id, attempt, kind, projectId, issueId } = job;
  if (!projectId) return describeTest(job);
  const project = await describeProject(projectId);
  if (kind === 'watch') return describeWatch(job, project);
  if (!issueId) return { kind: 'inspect', id, attempt, project };
  return describeIssueJob(await loadContext(job, issueId, project));
}
