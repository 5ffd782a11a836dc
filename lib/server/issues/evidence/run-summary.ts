import type { RunSummary } from '@/lib/contracts/evidence';
import type { Prisma } from '@/lib/server/generated/client';

export const withoutBulk = { omit: { jobId: true, command: true, patch: true, output: true } } as const;

export type RunsNamed = (ids: readonly string[]) => RunSummary[];

/** Turns the ids that a claim cites into the runs themselves. Only runs that are given here can be cited. */
export function runFinder(rows: Prisma.RunGetPayload<typeof withoutBulk>[]): RunsNamed {
  const byId = new Map(rows.map((run) => [run.id, { ...run, startedAt: run.startedAt.toISOString() }]));
  return (ids) => ids.flatMap((id) => byId.get(id) ?? []);
}
