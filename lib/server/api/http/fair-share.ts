import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { RateLimited } from '@/lib/contracts/errors';
import type { Caller } from '@/lib/server/identity/caller';
import { singleton } from '@/lib/server/platform/singleton';

/** Well under the pool's size, so that however much one team asks, another finds a connection. */
const MAX_CONCURRENT = 8;
const MAX_WAITING = 2000;
const MINUTE_MS = 60_000;
const DEFAULT_RATE = 30_000;

/** In this copy's memory: counting in Postgres would put a write on the path of every read. */
const shares = singleton('fair shares', () => ({
  teams: new Map<string, { turns: LimitFunction; lastStart: Promise<void> }>(),
  minute: 0,
  counts: new Map<string, number>(),
}));

/** Refuses one request too many in this minute by a token or a person. */
export function countRequest({ tokenId, userId }: Pick<Caller, 'tokenId' | 'userId'>, now = Date.now()): void {
  const limit = Number(process.env.INQUEST_RATE_LIMIT || DEFAULT_RATE);
  const state = shares();
  const minute = Math.floor(now / MINUTE_MS);
  if (minute !== state.minute) Object.assign(state, { minute, counts: new Map() });
  const who = tokenId ?? userId ?? '';
  const count = (state.counts.get(who) ?? 0) + 1;
  state.counts.set(who, count);
  if (limit === 0 || count <= limit) return;
  const seconds = Math.ceil(((minute + 1) * MINUTE_MS - now) / 1000);
  throw new RateLimited(
    `The limit is ${limit} requests a minute for one token or person. Try again in ${seconds} s.`,
    seconds,
  );
}

/**
 * Does a team's work in its turn: a flood waits behind the same team's requests, and behind no other's. A team starts
 * one request in each round of the event loop, which costs it nothing while the process has time to spare. When it has
 * none, that keeps the rounds short, and another team's request takes several of them.
 */
export async function inTurn<T>(teamId: string, work: () => T | Promise<T>): Promise<T> {
  const { teams } = shares();
  const team = teams.get(teamId) ?? { turns: pLimit(MAX_CONCURRENT), lastStart: Promise.resolve() };
  teams.set(teamId, team);
  if (team.turns.pendingCount >= MAX_WAITING) {
    throw new RateLimited(`The limit is ${MAX_WAITING} waiting requests for one team. Send fewer at once.`, 1);
  }
  const inRequest = AsyncLocalStorage.bind(work);
  return team.turns(async () => {
    await (team.lastStart = team.lastStart.then(() => nextTurn()));
    return inRequest();
  });
}
