import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import type { Reading } from '@/lib/domain/vocabulary';
import { WATCHED } from '@/lib/domain/workflow/branch-events';
import { Prisma } from '@/lib/server/generated/client';
import { frozenReproducer } from '@/lib/server/issues/evidence/frozen-reproducer';
import type { Tx } from '@/lib/server/platform/db';

/** The issues that have a reproducer worth running again. */
export const WATCHABLE = {
  status: { in: WATCHED },
  completed: { not: null },
  forensic: false,
} satisfies Prisma.IssueWhereInput;

/** Those that have a target on production, if their project names one. */
export const hotfixesOf = (projectId: string): Prisma.IssueWhereInput => ({
  ...WATCHABLE,
  projectId,
  lane: 'hotfix',
  OR: [{ status: { not: 'resolved' } }, { gone: { path: ['production'], not: Prisma.AnyNull } }],
});

export const notRunOn = (projectId: string, head: string | null): Prisma.IssueWhereInput => ({
  ...WATCHABLE,
  projectId,
  ...(head && { OR: [{ watchedOn: null }, { watchedOn: { not: head } }] }),
});

/** In SQL, so that checking an issue does not count as a change to it. */
export const noteReading = (tx: Tx, issueId: string, head: string, reading: Reading) =>
  tx.$executeRaw`UPDATE "Issue" SET "watchedOn" = ${head}, "watchReading" = ${reading}::"Reading" WHERE id = ${issueId}::uuid`;

/** With the approved fix, since the tests as that leaves them count too. */
export async function watchedReproducer(tx: Tx, issueId: string): Promise<FrozenReproducer | null> {
  const reproducer = await frozenReproducer(tx, issueId);
  const approval = await tx.approval.findFirst({
    where: { issueId, withdrawn: false },
    select: { option: { select: { patch: true, provenOn: true } } },
  });
  if (!reproducer || !approval?.option.provenOn) return reproducer;
  return { ...reproducer, approved: { patch: approval.option.patch, provenOn: approval.option.provenOn } };
}
