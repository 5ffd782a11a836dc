import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import type { Tx } from '@/lib/server/platform/db';

export async function frozenReproducer(tx: Tx, issueId: string): Promise<FrozenReproducer | null> {
  const row = await tx.reproduction.findFirst({
    where: { job: { issueId, superseded: false }, verdict: { in: ['reproduced', 'intermittent'] } },
  });
  if (!row) return null;
  const { script, hash, author, commit, failures, total, regressionTest } = row;
  const where = { id: { in: row.runIds }, jobId: row.jobId, reading: 'present' as const };
  const failing = await tx.run.findFirst({ where, select: { output: true } });
  const identity = row.identity as FrozenReproducer['identity'];
  const structure = (row.structure ?? undefined) as FrozenReproducer['structure'];
  return {
    script,
    structure,
    hash,
    author,
    commit,
    failures,
    total,
    regressionTest,
    identity,
    output: failing?.output ?? '',
  };
}
