import type { RunnerInfo } from '@/lib/contracts/runner-protocol';
import { db } from '../db';
import { announce } from '../live/bus';

/** A runner is known by its name, and says what it is each time it asks for work. */
export async function registerRunner(teamId: string, { name, version, sandbox, agents = [] }: RunnerInfo) {
  const seen = { name, version, sandbox, agents, lastSeenAt: new Date() };
  const runner = await db().runner.upsert({
    where: { teamId_name: { teamId, name } },
    create: { teamId, ...seen },
    update: seen,
  });
  await announce(db(), teamId, { topic: 'runner', id: runner.id });
  return runner;
}
