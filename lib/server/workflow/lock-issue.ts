import type { Phase } from '@/lib/domain/vocabulary';
import { isInvestigationPhase } from '@/lib/domain/workflow/state';
import type { Cause, Traits, Workflow } from '@/lib/domain/workflow/types';
import type { Caller } from '@/lib/server/identity/caller';
import type { Prisma } from '../generated/client';
import { db, found, type Tx } from '../platform/db';
import { pick } from '../platform/pick';
import { rulesOf } from '../platform/read-columns';
import { ACTIVE, isActive, isBackgroundCheck } from '../runners/active';

/** The columns and rows that make up an issue's `Workflow`. */
export const workflowFields = {
  status: true,
  lane: true,
  completed: true,
  corrections: true,
  stopReason: true,
  stopDetail: true,
  stopRunIds: true,
  shelvedBecause: true,
  agentId: true,
  agentDismissed: true,
  assessed: true,
  agentFixes: true,
  documented: true,
  askedAbout: true,
  forensic: true,
  cleared: true,
  cause: true,
  port: true,
  gone: true,
  searchesLeft: true,
  project: { select: { agentId: true, rules: true } },
  jobs: { where: ACTIVE, orderBy: { id: 'asc' }, select: { id: true, kind: true, state: true, optionId: true } },
  options: {
    where: { superseded: false },
    orderBy: { id: 'asc' },
    select: {
      id: true,
      authorKind: true,
      proof: true,
      interruption: true,
      review: true,
      replaces: true,
      decision: true,
      traits: true,
      fullSuite: true,
    },
  },
  approvals: { where: { withdrawn: false }, select: { optionId: true, reproved: true, rule: true } },
  fix: { select: { pullRequests: { select: { state: true } } } },
} satisfies Prisma.IssueSelect;

export function workflowOf(row: Prisma.IssueGetPayload<{ select: typeof workflowFields }>): Workflow {
  const { completed, stopReason } = row;
  const [approval] = row.approvals;
  const pulls = row.fix?.pullRequests ?? [];
  return {
    ...pick(row, 'status', 'lane', 'forensic', 'cleared', 'corrections', 'searchesLeft', 'port', 'shelvedBecause'),
    completed: completed && isInvestigationPhase(completed) ? completed : null,
    cause: row.cause as Cause | null,
    stop: stopReason && { reason: stopReason, detail: row.stopDetail, runIds: row.stopRunIds },
    jobs: row.jobs
      .filter((job) => isActive(job) && !isBackgroundCheck(job))
      .map(({ id, kind, optionId }) => ({ id, phase: kind as Phase, optionId })),
    options: row.options.map((option) => ({
      ...pick(option, 'id', 'proof', 'interruption', 'review', 'replaces', 'decision', 'fullSuite'),
      author: option.authorKind,
      traits: option.traits as Traits | null,
    })),
    approval: approval ? { optionId: approval.optionId, reproved: approval.reproved, rule: approval.rule } : null,
    shipped: row.fix !== null,
    merged: pulls.length > 0 && pulls.every(({ state }) => state === 'merged'),
    gone: (row.gone ?? {}) as Workflow['gone'],
    agent: (row.agentId ?? row.project.agentId) ? (row.agentDismissed ? 'dismissed' : 'on') : 'none',
    agentTasks: { assessed: row.assessed, fixes: row.agentFixes, about: row.askedAbout, documented: row.documented },
    rules: rulesOf(row.project),
  };
}

const lockedFields = {
  ...workflowFields,
  ...{ id: true, projectId: true, severity: true, reporterId: true, assigneeId: true },
} as const;

/** Who does something to an issue. The trail has their name, and they need no notification of it. */
export type Actor = Pick<Caller, 'teamId' | 'userId' | 'name'>;

/** A runner, a service or someone outside the team. */
export const actorNamed = (teamId: string, name: string): Actor => ({ teamId, userId: null, name });

/** Makes this transaction the only one that can move the issue, and reads its state as of now. */
export async function lockIssue(tx: Tx, { teamId, userId: actorId, name: actor }: Actor, issueId: string) {
  await tx.$executeRaw`SELECT FROM "Issue" WHERE id = ${issueId}::uuid AND "teamId" = ${teamId}::uuid FOR NO KEY UPDATE`;
  const row = found(await tx.issue.findUnique({ where: { id: issueId, teamId }, select: lockedFields }), 'issue');
  const { id, projectId, severity, lane, reporterId, assigneeId } = row;
  return { id, teamId, actor, actorId, projectId, severity, lane, reporterId, assigneeId, workflow: workflowOf(row) };
}

export type LockedIssue = Awaited<ReturnType<typeof lockIssue>>;

/** Does some work in a transaction of its own, under the issue's lock. */
export const withIssue = <Result>(actor: Actor, id: string, work: (tx: Tx, issue: LockedIssue) => Promise<Result>) =>
  db().$transaction(async (tx) => work(tx, await lockIssue(tx, actor, id)));
