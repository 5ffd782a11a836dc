import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import type { Tx } from '@/lib/server/platform/db';
import { pick } from '@/lib/server/platform/pick';

export async function frozenReproducer(tx: Tx, issueId: string): Promise<FrozenReproducer | null> {
  const row = await tx.reproduction.findFirst({
    where: { job: { issueId, superseded: false }, verdict: { in: ['reproduced', 'intermittent'] } },
  });
  if (!row) return null;
  const where = { id: { in: row.runIds }, jobId: row.jobId, reading: 'present' as const };
  const failing = await tx.run.findFirst({ where, select: { output: true } });
  return {
    ...pick(row, 'script', 'hash', 'author', 'commit', 'failures', 'total', 'regressionTest'),
    structure: (row.structure ?? undefined) as FrozenReproducer['structure'],
    identity: row.identity as FrozenReproducer['identity'],
    output: failing?.output ?? '',
  };
}
