/** The issue list against a route that is only Next.js and Prisma, and one team's requests beside another's flood. */
import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { runChild, startChild } from '@/cli/bootstrap/child.js';
import { freePort } from '@/cli/ports';
import { becomesReady } from '@/cli/service';
import { NEXT } from '@/cli/start/app-build';
import { query } from '@/test/support/database';
import { modelHistory } from './history';
import { inTurns, percentile, perSecond, ratio, timed, type Row } from './measure';
import { afterwards, type BenchInstance } from './instance';

const CLIENTS = 8;
const FLOOD = 300;

async function get(url: string, token = ''): Promise<void> {
  const response = await fetch(url, { headers: { authorization: `Bearer ${token}` } });
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
}

async function startBareApp(DATABASE_URL: string): Promise<string> {
  const [folder, port] = [path.join(import.meta.dirname, 'bare'), await freePort()];
  const env = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1', DATABASE_URL } as const;
  await runChild('Building the bare app', process.execPath, [NEXT, 'build', folder], { env });
  const app = startChild(process.execPath, [NEXT, 'start', folder, '-H', '127.0.0.1', '-p', `${port}`], { env });
  afterwards(app.kill);
  await becomesReady(app, () => app.output().includes('Ready'));
  return `http://127.0.0.1:${port}`;
}

async function againstBare(instance: BenchInstance, bare: string, limit: number): Promise<Row> {
  const routes = [
    () => get(`${instance.url}/api/v1/issues?limit=${limit}`, instance.adminToken),
    () => get(`${bare}/?limit=${limit}`),
  ];
  const rates = routes.map((): number[] => []);
  for (let round = 0; round < 3; round++) {
    for (const [index, route] of routes.entries()) rates[index]?.push(await perSecond(route, CLIENTS, 4));
  }
  const [ours = NaN, against = NaN] = rates.map((taken) => percentile(taken, 0.5));
  return ratio(`Issue list of ${limit}, against a bare route`, ours, against, '/s', { atLeast: 0.6 });
}

async function besideFlood({ url, databaseUrl, adminToken }: BenchInstance): Promise<Row> {
  const quiet = randomUUID();
  await query(
    databaseUrl,
    `WITH team AS (INSERT INTO "Team" (id, name) VALUES ($1, 'Quiet'))
    INSERT INTO "Token" (id, "teamId", name, kind, hash) VALUES ($1, $1, 'Quiet', 'api', encode(sha256($1::text::bytea), 'hex'))`,
    [quiet],
  );
  const list = (token: string) => () => get(`${url}/api/v1/issues?limit=1`, token);
  let flooding = true;
  const waits: number[] = [];
  const flood = Promise.all(
    Array.from({ length: FLOOD }, async () => {
      while (flooding) waits.push(await timed(list(adminToken)));
    }),
  );
  // Until all of its clients have connected, and their requests have piled up.
  while (waits.length < 3 * FLOOD) await Promise.race([delay(100), flood]);
  const before = waits.length;
  const [ours = []] = await inTurns([list(quiet)], 50);
  const against = waits.slice(before);
  flooding = false;
  await flood;
  return ratio(
    'Another team beside a flood, median, against the flooding team',
    percentile(ours, 0.5),
    percentile(against, 0.5),
    'ms',
    { atMost: 0.2 },
  );
}

export async function* serving(): AsyncGenerator<Row> {
  const instance = await (await modelHistory())(1000);
  const bare = await startBareApp(instance.databaseUrl);
  for (const limit of [1, 20]) yield await againstBare(instance, bare, limit);
  yield await besideFlood(instance);
}
