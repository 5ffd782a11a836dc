import { EventEmitter } from 'node:events';
import pg from 'pg';
import type { Change } from '@/lib/contracts/team';
import type { Tx } from './db';
import { setting } from './environment';
import { singleton } from './singleton';

const CHANNEL = 'inquest';
const LOST = Symbol('lost');

/** Stands for a team: a shared runner is woken by a job of any. */
export const EVERY_TEAM = 'every team';

/** `job` wakes the runners that wait for one; the rest is for browsers. */
export type Signal = Change | { topic: 'job'; id: string };

/** Inside a transaction it is sent on commit, to every copy of the app. */
export async function announce(tx: Tx, teamId: string, ...signals: Signal[]): Promise<void> {
  for (const signal of signals)
    await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, ${JSON.stringify({ teamId, signal })})`;
}

const bus = singleton('bus', () => ({
  events: new EventEmitter().setMaxListeners(0),
  listening: null as Promise<void> | null,
}));

async function listen(): Promise<void> {
  const client = new pg.Client({ connectionString: setting('DATABASE_URL'), keepAlive: true });
  const { events } = bus();
  client.on('notification', ({ payload = '{}' }) => {
    const { teamId, signal } = JSON.parse(payload) as { teamId: string; signal: Signal };
    events.emit(teamId, signal);
  });
  client.on('error', () => void client.end());
  client.once('end', () => {
    bus().listening = null;
    events.emit(LOST);
  });
  await client.connect();
  await client.query(`LISTEN ${CHANNEL}`);
}

/** Calls `onSignal` until the returned function is called. After `onLost`, signals may have been missed. */
export async function subscribe(teamId: string, onSignal: (signal: Signal) => void, onLost: () => void) {
  const shared = bus();
  await (shared.listening ??= listen().catch((error: unknown) => {
    shared.listening = null;
    throw error;
  }));
  shared.events.on(teamId, onSignal).on(LOST, onLost);
  return () => void shared.events.off(teamId, onSignal).off(LOST, onLost);
}
