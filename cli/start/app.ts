import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { startChild } from '../bootstrap/child.js';
import { errorCode, Refusal, say } from '../bootstrap/messages.js';
import { probePort } from '../ports';
import { becomesReady, stopChild, type Service } from '../service';
import type { Settings } from '../settings';
import { NEXT, nextEnvironment } from './app-build';
import type { Secrets } from './secrets';

// For the requests in hand. One that takes longer is cut off, and since every write is a transaction, none is torn.
const STOP_GRACE_MS = 15_000;
const DEV_STOP_GRACE_MS = 2_000;
// A development server compiles the route on its first request, which takes a busy machine a minute or more.
const READY_TIMEOUT_MS = 300_000;
// An unhealthy app logs its reason on every request, so it is asked seldom.
const UNHEALTHY_PAUSE_MS = 2_000;
// Node.js closes an idle connection after 5 s, and a proxy or a busy script that then reuses it loses its request.
// This outlasts the ten minutes for which load balancers and Node.js's own fetch keep one at most.
const KEEP_ALIVE_MS = 620_000;
const NEXT_BANNER = /^\s*(▲ Next\.js|- (Local|Network):|✓ (Ready in|Running next\.config)|$)/;

export type App = Service & { ready(): Promise<void> };
type AppOptions = { settings: Settings; secrets: Secrets; databaseUrl: string; build: string | null };

export async function checkPort({ port, host }: Settings): Promise<void> {
  await probePort(port, host).catch((error: unknown) => {
    const code = errorCode(error);
    if (code === 'EADDRINUSE') throw new Refusal(`Port ${port} is already in use: free it, or set PORT to another.`);
    if (code === 'EACCES') throw new Refusal(`This user may not listen on port ${port}: set PORT to 1024 or above.`);
    throw new Refusal(`Cannot listen on ${host} (${code}): set INQUEST_HOST to an address of this machine.`);
  });
}

/** Whether the first account has yet to be made. */
export async function setupIsOpen({ localUrl }: Settings): Promise<boolean> {
  const response = await fetch(`${localUrl}/api/v1/setup`, { signal: AbortSignal.timeout(READY_TIMEOUT_MS) });
  if (!response.ok)
    throw new Refusal(`The app answered ${response.status} when asked about its set-up: see its output above.`);
  const reply: unknown = await response.json();
  return typeof reply === 'object' && reply !== null && 'open' in reply && reply.open === true;
}

/** Where memory is plenty, V8 lets the heap grow to four times what is in use before it collects. */
const SMALL_HEAP_FLAG = '--heap-growing-percent=30';

/** Passes the app's log on, without Next.js's banner: that says "Ready" too early, and names the wrong address. */
function relay(line: string): void {
  if (line.startsWith('{')) process.stdout.write(`${line}\n`);
  else if (!NEXT_BANNER.test(stripVTControlCharacters(line))) say(line);
}

/** Serves a build, or with none, the source as it changes. */
export function startApp({ settings, secrets, databaseUrl, build }: AppOptions): App {
  const env = {
    ...(build
      ? nextEnvironment('production', build)
      : nextEnvironment('development', process.env.INQUEST_BUILD_DIR || '.next-dev')),
    DATABASE_URL: databaseUrl,
    // Someone at a terminal is looking for the link to open, and not for each request.
    INQUEST_LOG_LEVEL: process.env.INQUEST_LOG_LEVEL || (process.env.INQUEST_LOG_FORMAT === 'json' ? 'info' : 'warn'),
    AUTH_URL: settings.publicUrl,
    INQUEST_DATA_DIR: settings.dataDir,
    INQUEST_SECRET: secrets.secret,
    INQUEST_SETUP_TOKEN: secrets.setupToken,
    INQUEST_RUNNER_TOKEN: secrets.runnerToken,
  };
  // `next dev` copies Node.js's flags to NODE_OPTIONS, where the heap's is not allowed.
  const command = build ? [SMALL_HEAP_FLAG, NEXT, 'start', '--keepAliveTimeout', `${KEEP_ALIVE_MS}`] : [NEXT, 'dev'];
  const args = [...command, '--hostname', settings.host, '--port', `${settings.port}`];
  const server = startChild(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  if (server.stdout) createInterface(server.stdout).on('line', relay);
  const ended = server.ended.then((failure) => `The app stopped${failure ? ` (${failure})` : ''}.`);

  async function ready(): Promise<void> {
    const deadline = AbortSignal.timeout(READY_TIMEOUT_MS);
    async function isHealthy(): Promise<boolean> {
      if (deadline.aborted) throw new Refusal('The app started but never became healthy: see its output above.');
      const response = await fetch(`${settings.localUrl}/api/health`, { signal: deadline }).catch(() => null);
      await response?.body?.cancel();
      if (response && !response.ok) await delay(UNHEALTHY_PAUSE_MS);
      return response?.ok ?? false;
    }
    if (!(await becomesReady(server, isHealthy))) throw new Refusal(await ended);
  }

  return { ended, ready, stop: () => stopChild(server, 'SIGTERM', build ? STOP_GRACE_MS : DEV_STOP_GRACE_MS) };
}
