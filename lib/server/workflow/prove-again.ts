import type { ProofRule } from '@/lib/domain/vocabulary';
import { reprovable } from '@/lib/domain/workflow/available-actions';
import type { Prisma } from '../generated/client';
import { db, type Tx } from '../platform/db';
import { advance } from './advance';
import { withIssue, type Actor, type LockedIssue } from './lock-issue';

/** The rules that run the project's own commands. */
const CONFIGURED: ProofRule[] = ['regression_test', 'suite', 'commands'];

/** A proof that could not run, one that is running with the old set-up, and one that failed by a command of it. */
const AFFECTED_JOB = {
  kind: { in: ['prove', 'verify'] },
  superseded: false,
  state: { not: 'cancelled' },
  OR: [
    { outcome: 'blocked' },
    { state: 'running' },
    { checks: { some: { rule: { in: CONFIGURED }, result: 'failed' } } },
  ],
} satisfies Prisma.JobWhereInput;

async function proveAgain(tx: Tx, issue: LockedIssue, job: Prisma.JobWhereInput, finding: string) {
  const options = await tx.option.findMany({
    where: { id: { in: reprovable(issue.workflow).map(({ id }) => id) }, jobs: { some: job } },
    select: { id: true },
  });
  if (options.length === 0) return;
  const optionIds = options.map(({ id }) => id);
  await advance(tx, issue, { type: 'reconfigured', optionIds }, { check: 'The proofs run again', finding });
}

/** One issue at a time, so that a project with many holds no lock for long. */
export async function proveAgainWithNewSettings(actor: Actor, projectId: string): Promise<void> {
  const issues = await db().issue.findMany({
    where: {
      projectId,
      status: { in: ['investigating', 'needs_human', 'awaiting_approval'] },
      jobs: { some: AFFECTED_JOB },
    },
    select: { id: true },
  });
  for (const { id } of issues)
    await withIssue(actor, id, (tx, issue) =>
      proveAgain(tx, issue, AFFECTED_JOB, 'The project’s settings have changed.'),
    );
}

/** A command may be corrected in the repository too. */
export async function proveAgainOnNewHead(tx: Tx, issue: LockedIssue, head: string): Promise<void> {
  if (!issue.workflow.options.some(({ interruption }) => interruption)) return;
  const blockedElsewhere: Prisma.JobWhereInput = {
    kind: 'prove',
    superseded: false,
    outcome: 'blocked',
    runs: { some: {}, none: { commit: head } },
  };
  await proveAgain(tx, issue, blockedElsewhere, `The branch has moved to ${head.slice(0, 8)}.`);
}
