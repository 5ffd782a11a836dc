import { setTimeout as delay } from 'node:timers/promises';
import { startChild, type Child } from '../bootstrap/child.js';
import { Refusal } from '../bootstrap/messages.js';
import { freePort } from '../ports';
import { becomesReady, stopChild, type Service } from '../service';
import { openCluster, SUPERUSER, type Cluster } from './cluster';

// The server of a killed launcher needs a moment to write its last checkpoint; 20 s covers a slow disk.
const ATTEMPTS = 80;
const RETRY_MS = 250;
const TRANSIENT_FAILURE = /lock file .* already exists|shared memory block .* is still in use|could not bind/;
const STOP_GRACE_MS = 30_000;

export type EmbeddedPostgres = Service & { url: string };

function lastError(server: Child): string {
  const log = server.output();
  if (log.includes('No space left on device')) return 'the disk of its data folder is full';
  return /(?:FATAL|PANIC): +([^]*)$/.exec(log)?.[1]?.replace(/\s+/g, ' ') ?? log.split('\n').at(-1) ?? '';
}

async function startServer(cluster: Cluster, wantedPort?: number): Promise<{ server: Child; port: number }> {
  for (let attempt = 1; ; attempt++) {
    const port = wantedPort ?? (await freePort());
    const settings = [`port=${port}`, 'listen_addresses=127.0.0.1', 'unix_socket_directories='];
    const args = ['-D', cluster.directory, ...settings.flatMap((setting) => ['-c', setting])];
    const server = startChild(cluster.program, args, cluster.spawnOptions);
    if (await becomesReady(server, () => server.output().includes('ready to accept connections'))) {
      return { server, port };
    }
    if (attempt === ATTEMPTS || !TRANSIENT_FAILURE.test(server.output())) {
      throw new Refusal(`The embedded Postgres did not start: ${lastError(server) || (await server.ended)}`);
    }
    await delay(RETRY_MS);
  }
}

/** Runs a real Postgres on loopback, with its files in `folder`. */
export async function startEmbeddedPostgres(folder: string, wantedPort?: number): Promise<EmbeddedPostgres> {
  const cluster = await openCluster(folder);
  try {
    const { server, port } = await startServer(cluster, wantedPort);
    return {
      url: `postgresql://${SUPERUSER}:${cluster.password}@127.0.0.1:${port}/postgres`,
      ended: server.ended.then(
        (failure) => `The embedded Postgres stopped (${failure?.startsWith('SIG') ? failure : lastError(server)}).`,
      ),
      async stop() {
        // SIGINT is Postgres's fast shutdown; on SIGTERM it would wait for every client to leave.
        await stopChild(server, 'SIGINT', STOP_GRACE_MS);
        await cluster.close();
      },
    };
  } catch (error) {
    await cluster.close();
    throw error;
  }
}

/** The same for as long as `work` lasts. */
export async function withEmbeddedPostgres<T>(folder: string, work: (url: string) => Promise<T>): Promise<T> {
  const { url, stop } = await startEmbeddedPostgres(folder);
  return work(url).finally(stop);
}
