import type { ProjectConfig } from '@/lib/contracts/project-config';
import type { FrozenReproducer, Job, JobProject } from '@/lib/contracts/runner-protocol';
import { METHOD } from '@/lib/domain/defaults';
import { fixBranch } from '@/lib/domain/naming';
import { unseal } from '../crypto';
import { db } from '../db';
import type { Job as JobRow } from '../generated/client';
import { loadIssue } from '../issues/get-issue';
import { currentJobs, reportOf, type IssueRow } from '../issues/issue-row';
import { viewIssue } from '../issues/view-issue';
import { commitMessage } from '../reports/commit-message';

type Described<T> = T | { problem: string };

const INQUEST = { name: 'Inquest', email: 'inquest@localhost' };

/** Only if the issue was rerun or cancelled in the instant after its job was fetched. */
const OVERTAKEN = { problem: 'The findings that this phase builds on are gone.' };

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

/** Gathers all that the job's phase needs, as of now. */
export async function describeJob({
  id,
  attempt,
  kind,
  teamId,
  projectId,
  issueId,
  optionId,
}: JobRow): Promise<Described<Job>> {
  const project = await describeProject(projectId);
  if ('problem' in project) return project;
  if (kind === 'inspect' || !issueId) return { kind: 'inspect', id, attempt, project };

  const row = await loadIssue(teamId, issueId);
  const common = { id, attempt, project, issue: { id: issueId, key: row.key, lane: row.lane, report: reportOf(row) } };
  if (kind === 'reproduce') return { ...common, kind, script: row.reproducer };

  const reproducer = await frozenReproducer(row);
  if (!reproducer) return OVERTAKEN;
  if (kind === 'diagnose') return { ...common, kind, reproducer };

  const view = viewIssue(row);
  const { diagnosis, introducedBy, suspects } = view;
  if (kind === 'propose') {
    const culprit = introducedBy && { commit: introducedBy, parent: introducedBy.parent };
    const maxOptions = row.lane === 'hotfix' || row.lane === 'quick' ? 1 : METHOD.options;
    return diagnosis ? { ...common, kind, reproducer, culprit, suspects, diagnosis, maxOptions } : OVERTAKEN;
  }

  const chosen = row.options.find((option) => option.id === optionId);
  if (!chosen) return OVERTAKEN;
  const option = { id: chosen.id, title: chosen.title, patch: chosen.patch, hash: chosen.hash };
  if (kind === 'prove') {
    const causeFile = diagnosis?.confidence === 'low' ? null : (diagnosis?.at?.file ?? null);
    return { ...common, kind, reproducer, option, causeFile, scope: null };
  }

  const [approval] = row.approvals;
  if (!approval || !chosen.provenOn) return OVERTAKEN;
  return {
    ...common,
    kind,
    option: { ...option, hash: approval.patchHash },
    provenOn: chosen.provenOn,
    pinned: approval.reproved,
    branch: fixBranch(row.key, row.title),
    message: commitMessage(view),
    author: await commitAuthor(chosen.authorId),
    approvedAt: approval.at.toISOString(),
  };
}
