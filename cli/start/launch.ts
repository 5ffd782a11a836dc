import path from 'node:path';
import { ensureBundle } from '../bootstrap/bundle.js';
import { Refusal, say } from '../bootstrap/messages.js';
import { generatePrismaClient } from '../bootstrap/prisma-client.js';
import { PREBUILT } from '../bootstrap/step.js';
import { withDataFolder } from '../data-folder';
import { withConnection } from '../database/connect';
import { startEmbeddedPostgres } from '../database/embedded-postgres';
import { migrate } from '../database/migrate';
import { PRISMA_DIR, readMigrations } from '../database/migrations';
import type { Settings } from '../settings';
import { onStopRequest } from '../signals';
import { checkPort, setupIsOpen, startApp } from './app';
import { ensureAppBuild } from './app-build';
import { keepRunning } from './keep-running';
import { checkSandbox, startLocalRunner } from './local-runner';
import { loadSecrets } from './secrets';

type LaunchOptions = { runner: boolean; dev: boolean };

/** Compiles what is out of date, and gives the app's build. The development server needs none. */
async function prepare({ runner, dev }: LaunchOptions): Promise<string | null> {
  if (dev && PREBUILT) throw new Refusal('--dev needs a clone of the repository, and this is an installed package.');
  await generatePrismaClient();
  if (runner && !dev) await ensureBundle('runner');
  return dev ? null : ensureAppBuild();
}

/** Starts the services in order and keeps them running until a stop is requested. Stops them in reverse. */
async function serve(settings: Settings, options: LaunchOptions, build: string | null): Promise<void> {
  const stopRequested = new Promise<null>((resolve) => onStopRequest(() => resolve(null)));
  const stops: (() => Promise<void>)[] = [];

  async function ownPostgres(): Promise<string> {
    say('Starting Postgres…');
    const folder = path.join(settings.dataDir, 'postgres');
    const postgres = await startEmbeddedPostgres(folder);
    // It comes back on its port, where the app finds it again.
    stops.push(keepRunning(postgres, () => startEmbeddedPostgres(folder, Number(new URL(postgres.url).port))));
    return postgres.url;
  }

  try {
    const secrets = loadSecrets(settings.dataDir, settings.secret);
    const databaseUrl = settings.databaseUrl ?? (await ownPostgres());
    for (const name of await migrate(databaseUrl, readMigrations(PRISMA_DIR))) say(`Applied migration ${name}`);

    // Once more, since a build takes long: whoever took the port meanwhile would answer our health check.
    await checkPort(settings);
    const newApp = () => startApp({ settings, secrets, databaseUrl, build });
    const app = newApp();
    stops.push(keepRunning(app, newApp));
    const started = await Promise.race([
      stopRequested,
      app.ready().then(async () => ({ isNew: await setupIsOpen(settings) })),
    ]);
    if (!started) return;
    const newRunner = () => startLocalRunner({ settings, token: secrets.runnerToken, restartOnEdits: options.dev });
    if (options.runner) stops.push(keepRunning(newRunner(), newRunner));

    say('');
    for (const warning of settings.warnings) say(`Warning: ${warning}`, 'warn');
    if (started.isNew) say(`Make the first account: ${settings.publicUrl}/setup?token=${secrets.setupToken}`);
    say(`Inquest is ready at ${settings.publicUrl} (Ctrl-C stops it)`);
    await stopRequested;
    say('Stopping…');
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}

/** Runs one instance until it is told to stop. What can be refused is refused before the slow steps. */
export const launch = (settings: Settings, options: LaunchOptions) =>
  withDataFolder(settings.dataDir, 'INQUEST_DATA_DIR', async () => {
    await checkPort(settings);
    if (options.runner) await checkSandbox();
    if (settings.databaseUrl) await withConnection(settings.databaseUrl, (client) => client.query('SELECT 1'));
    await serve(settings, options, await prepare(options));
  });
