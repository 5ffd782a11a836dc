import type { Batch } from '@/lib/contracts/batch';
import { orderBatch } from '@/lib/domain/triage/batch';
import type { Status } from '@/lib/domain/vocabulary';
import type { Batch as BatchRow } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found } from '@/lib/server/platform/db';
import { pick } from '@/lib/server/platform/pick';
import { explainCardWaits } from '@/lib/server/runners/waiting-jobs';
import { cardFields, viewCard } from '../card';

const DONE: Status[] = ['fixed', 'resolved', 'closed'];
const NEWEST = 50;

const summaryOf = ({ issues, ...batch }: BatchRow & { issues: { status: Status }[] }) => ({
  ...pick(batch, 'id', 'name', 'createdBy', 'createdAt'),
  total: issues.length,
  done: issues.filter(({ status }) => DONE.includes(status)).length,
});

export async function listBatches({ teamId }: Caller) {
  const include = { issues: { select: { status: true } } };
  return (
    await db().batch.findMany({
      where: { teamId, issues: { some: {} } },
      include,
      orderBy: { id: 'desc' },
      take: NEWEST,
    })
  ).map(summaryOf);
}

export async function getBatch({ teamId }: Caller, id: string): Promise<Batch> {
  const place = { diagnosis: { select: { file: true } }, suspects: { where: { rank: 0 }, select: { file: true } } };
  const select = {
    ...cardFields,
    jobs: { ...cardFields.jobs, select: { ...cardFields.jobs.select, ...place } },
    duplicateRunIds: true,
    duplicateOf: { select: { key: true } },
  };
  const batch = found(
    await db().batch.findUnique({ where: { id, teamId }, include: { issues: { select, orderBy: { id: 'asc' } } } }),
    'batch',
  );
  const issues = batch.issues.map((row) => ({
    ...viewCard(row),
    file: row.jobs.flatMap(({ diagnosis, suspects }) => diagnosis?.file ?? suspects[0]?.file ?? [])[0] ?? null,
    fixedBy: row.duplicateRunIds.length > 0 ? (row.duplicateOf?.key ?? null) : null,
  }));
  await explainCardWaits(teamId, issues);
  return { ...summaryOf(batch), groups: orderBatch(issues) };
}
