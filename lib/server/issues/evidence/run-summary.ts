import type { RunSummary } from '@/lib/contracts/evidence';
import type { Prisma } from '@/lib/server/generated/client';

export const runSummaryFields = {
  id: true,
  label: true,
  commit: true,
  exitCode: true,
  signal: true,
  timedOut: true,
  cap: true,
  startedAt: true,
  durationMs: true,
  reading: true,
} satisfies Prisma.RunSelect;

export type RunsNamed = (ids: readonly string[]) => RunSummary[];

/** Turns the ids that a claim cites into the runs themselves. Only runs that are given here can be cited. */
export function runFinder(rows: Prisma.RunGetPayload<{ select: typeof runSummaryFields }>[]): RunsNamed {
  const byId = new Map(rows.map((run) => [run.id, { ...run, startedAt: run.startedAt.toISOString() }]));
  return (ids) => ids.flatMap((id) => byId.get(id) ?? []);
}
