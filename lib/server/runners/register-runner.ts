import { isDeepStrictEqual } from 'node:util';
import type { RunnerInfo } from '@/lib/contracts/runner-protocol';
import { audit } from '../identity/audit/record';
import type { Caller } from '../identity/caller';
import { announce } from '../platform/bus';
import { db } from '../platform/db';

/** Each write makes open Runners pages fetch again, so a runner that has not changed is written down only this often. */
const SEEN_PRECISION_MS = 5000;

/** A runner is known by its name, and says what it is each time it asks for work, or says why it does not. */
export async function registerRunner(
  caller: Caller,
  info: RunnerInfo,
  { address, diskFull }: { address: string; diskFull: boolean },
) {
  const { teamId, tokenId } = caller;
  const { name, version, sandbox, unconfined, agents } = info;
  const abilities = { agents, labels: [...new Set(info.labels)] };
  const where = { teamId_name: { teamId, name } };
  const known = await db().runner.findUnique({ where });
  // Permission to go without a sandbox passes neither to another token that takes the name, nor to a later loss of the sandbox.
  const lapsed = known && (known.tokenId !== tokenId || known.revoked || sandbox !== 'none') && { unconfinedBy: null };
  const seen = { name, version, sandbox, unconfined, ...lapsed, ...abilities, tokenId, revoked: false, diskFull };
  const isFresh = known && Date.now() - known.lastSeenAt.getTime() < SEEN_PRECISION_MS;
  if (isFresh && isDeepStrictEqual(known, { ...known, ...seen })) return known;
  const update = { ...seen, lastSeenAt: new Date() };
  const runner = await db().runner.upsert({ where, create: { teamId, ...update }, update });
  if (!known || known.revoked) {
    const entry = { actor: caller.name, byToken: true, action: 'connected the runner', subject: name, address };
    await audit(db(), teamId, { ...entry, area: 'runners' });
  }
  await announce(db(), teamId, { topic: 'runner', id: runner.id });
  return runner;
}
