import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { RateLimited } from '@/lib/contracts/errors';
import type { Caller } from '@/lib/server/identity/caller';
import { singleton } from '@/lib/server/platform/singleton';

/** Well under the pool's size, so that however much one team asks, another finds a connection. */
const MAX_CONCURRENT = 8;
const MAX_WAITING = 2000;
const DEFAULT_RATE = 30_000;

const teams = singleton('fair shares', () => new Map<string, { turns: LimitFunction; lastStart: Promise<void> }>());

/** In this copy's memory: counting in Postgres would put a write on the path of every read. */
const requests = singleton(
  'request counts',
  () => new RateLimiterMemory({ points: Number(process.env.INQUEST_RATE_LIMIT || DEFAULT_RATE), duration: 60 }),
);

/** Refuses one request too many in a minute by a token or a person. */
export async function countRequest({ tokenId, userId }: Pick<Caller, 'tokenId' | 'userId'>): Promise<void> {
  const limit = requests().points;
  const { consumedPoints, msBeforeNext } = await requests().penalty(tokenId ?? userId ?? '');
  if (limit === 0 || consumedPoints <= limit) return;
  const seconds = Math.ceil(msBeforeNext / 1000);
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
  const team = teams().get(teamId) ?? { turns: pLimit(MAX_CONCURRENT), lastStart: Promise.resolve() };
  teams().set(teamId, team);
  if (team.turns.pendingCount >= MAX_WAITING) {
    throw new RateLimited(`The limit is ${MAX_WAITING} waiting requests for one team. Send fewer at once.`, 1);
  }
  const inRequest = AsyncLocalStorage.bind(work);
  return team.turns(async () => {
    await (team.lastStart = team.lastStart.then(() => nextTurn()));
    return inRequest();
  });
}
