import type { Brief } from '@/lib/contracts/brief';
import type { Issue } from '@/lib/contracts/issue';
import type { Option } from '@/lib/contracts/option';
import type { ProjectConfig } from '@/lib/contracts/project-config';
import type { FrozenReproducer, Job, JobProject } from '@/lib/contracts/runner-protocol';
import { NOTHING_SPENT } from '@/lib/domain/budget';
import { AGENT_TEST_LIMITS, METHOD } from '@/lib/domain/defaults';
import { fixBranch } from '@/lib/domain/naming';
import { scopeOf } from '@/lib/domain/scope';
import { offersOneOption } from '@/lib/domain/workflow/state';
import { describeAgent } from '../agents/get-agent';
import { monthlyBudget } from '../agents/spending';
import { writeBrief } from '../agents/write-brief';
import { unseal } from '../crypto';
import { db } from '../db';
import type { Job as JobRow } from '../generated/client';
import { loadIssue } from '../issues/get-issue';
import { currentJobs, reportOf, type IssueRow } from '../issues/issue-row';
import { viewIssue } from '../issues/view-issue';
import { commitMessage } from '../reports/commit-message';
import { chosenOption } from '../reports/sections';
import { workflowOf } from '../workflow/lock-issue';
import type { Described } from './described';

const INQUEST = { name: 'Inquest', email: 'inquest@localhost' };

/** Only if the issue was rerun or cancelled in the instant after its job was fetched. */
const OVERTAKEN = { problem: 'The findings that this phase builds on are gone.' };
const NO_AGENT = { problem: 'The project no longer uses an agent.', cause: 'agent_failed' } as const;

const jobOption = ({ id, title, patch, hash }: Option) => ({ id, title, patch, hash });

async function describeProject(id: string): Promise<Described<JobProject>> {
  const {
    repoUrl,
    branch,
    settings,
    secrets: rows,
  } = await db().project.findUniqueOrThrow({ where: { id }, include: { secrets: true } });
  const secrets: Record<string, string> = {};
  for (const { name, sealed } of rows) {
    const value = unseal(sealed);
    if (value === null)
      return {
        problem: `The secret ${name} was stored under another INQUEST_SECRET. Enter it again in the project's settings.`,
      };
    secrets[name] = value;
  }
  return { id, repoUrl, branch, settings: settings as ProjectConfig, secrets };
}

async function frozenReproducer(issue: IssueRow): Promise<FrozenReproducer | null> {
  const row = currentJobs(issue).find((job) => job.reproduction)?.reproduction;
  if (!row) return null;
  const { script, hash, author, commit, failures, total, regressionTest } = row;
  const where = { id: { in: row.runIds }, jobId: row.jobId, reading: 'present' as const };
  const failing = await db().run.findFirst({ where, select: { output: true } });
  return { script, hash, author, commit, failures, total, regressionTest, output: failing?.output ?? '' };
}

async function commitAuthor(userId: string | null | undefined) {
  const user = userId
    ? await db().user.findUnique({ where: { id: userId }, select: { name: true, email: true } })
    : null;
  return user ?? INQUEST;
}

type IssueJob = Exclude<Job, { kind: 'inspect' | 'test_agent' }>;
type Common = Pick<IssueJob, 'id' | 'attempt' | 'project' | 'issue'>;

/** An issue, as a job that builds on its reproduction finds it. */
interface Case {
  job: JobRow;
  row: IssueRow;
  view: Issue;
  common: Common & { reproducer: FrozenReproducer };
  brief: Brief | undefined;
}

function describeSearch({ job: { kind, optionId }, row, view, common, brief }: Case): Described<Job> {
  const { diagnosis, introducedBy, suspects } = view;
  if (!diagnosis) return OVERTAKEN;
  const culprit = introducedBy && { commit: introducedBy, parent: introducedBy.parent };
  const diagnosed = { ...common, culprit, suspects, diagnosis };
  const maxOptions = offersOneOption(row.lane) ? 1 : METHOD.options;
  // Beside an agent's options, the built-in's best one is enough.
  if (kind === 'propose') return { ...diagnosed, kind, maxOptions: workflowOf(row).agent === 'on' ? 1 : maxOptions };
  if (!brief) return NO_AGENT;
  if (kind === 'write') return { ...diagnosed, kind, brief, maxOptions, scope: scopeOf(diagnosis), revises: optionId };
  const option = chosenOption(view) ?? view.options.find(({ approvable }) => approvable);
  return { ...diagnosed, kind: 'document', brief, option: option ? jobOption(option) : null };
}

async function describeOnOption({ job: { kind, optionId }, row, view, common, brief }: Case): Promise<Described<Job>> {
  const chosen = view.options.find(({ id }) => id === optionId);
  if (!chosen) return OVERTAKEN;
  const { diagnosis } = view;
  const { provenOn } = chosen;
  const option = jobOption(chosen);
  if (kind === 'prove') {
    const causeFile = diagnosis?.confidence === 'low' ? null : (diagnosis?.at?.file ?? null);
    return { ...common, kind, option, causeFile, scope: chosen.author.kind === 'agent' ? scopeOf(diagnosis) : null };
  }
  if (!provenOn) return OVERTAKEN;
  if (kind === 'review') {
    const proof = chosen.checks.map(({ result, summary }) => ({ result, summary }));
    return brief ? { ...common, kind, brief, diagnosis, option, provenOn, proof } : NO_AGENT;
  }

  const [approval] = row.approvals;
  if (!approval) return OVERTAKEN;
  return {
    ...common,
    kind: 'ship',
    option: { ...option, hash: approval.patchHash },
    provenOn,
    pinned: approval.reproved,
    branch: fixBranch(row.key, row.title),
    message: commitMessage(view),
    author: await commitAuthor(row.options.find(({ id }) => id === optionId)?.authorId),
    approvedAt: approval.at.toISOString(),
  };
}

async function describeTest(job: JobRow): Promise<Described<Job>> {
  const agent = await describeAgent(job.agentId);
  if ('problem' in agent) return agent;
  const budget = { limits: AGENT_TEST_LIMITS, spent: NOTHING_SPENT, monthly: await monthlyBudget(job) };
  return { kind: 'test_agent', id: job.id, attempt: job.attempt, agent, budget };
}

/** Gathers all that the job's phase needs, as of now. */
export async function describeJob(job: JobRow): Promise<Described<Job>> {
  const { id, attempt, kind, teamId, projectId, issueId } = job;
  if (!projectId) return describeTest(job);
  const project = await describeProject(projectId);
  if ('problem' in project) return project;
  if (!issueId) return { kind: 'inspect', id, attempt, project };

  const row = await loadIssue(teamId, issueId);
  const view = viewIssue(row);
  const brief = job.agentId && workflowOf(row).agent === 'on' ? await writeBrief(job, row, view) : undefined;
  if (brief && 'problem' in brief) return brief;
  const common = { id, attempt, project, issue: { id: issueId, key: row.key, lane: row.lane, report: reportOf(row) } };
  if (kind === 'assess') return brief ? { ...common, kind, brief } : NO_AGENT;
  if (kind === 'reproduce') return { ...common, kind, script: row.reproducer, brief };

  const reproducer = await frozenReproducer(row);
  if (!reproducer) return OVERTAKEN;
  if (kind === 'diagnose') return { ...common, kind, reproducer, brief };
  const searches = kind === 'propose' || kind === 'write' || kind === 'document';
  return (searches ? describeSearch : describeOnOption)({ job, row, view, common: { ...common, reproducer }, brief });
}
