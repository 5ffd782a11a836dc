import path from 'node:path';
import { ensureBundle } from '../bootstrap/bundle.js';
import { Refusal, say } from '../bootstrap/messages.js';
import { generatePrismaClient } from '../bootstrap/prisma-client.js';
import { PREBUILT } from '../bootstrap/step.js';
import { claimDataFolder } from '../data-folder';
import { withConnection } from '../database/connect';
import { startEmbeddedPostgres } from '../database/embedded-postgres';
import { migrate } from '../database/migrate';
import { PRISMA_DIR, readMigrations } from '../database/migrations';
import type { Service } from '../service';
import type { Settings } from '../settings';
import { onStopRequest } from '../signals';
import { checkPort, setupIsOpen, startApp } from './app';
import { ensureAppBuild } from './app-build';
import { startLocalRunner } from './local-runner';
import { loadSecrets } from './secrets';

type LaunchOptions = { runner: boolean; dev: boolean };

/** Compiles what is out of date, and gives the app's build. The development server needs none. */
async function prepare({ runner, dev }: LaunchOptions): Promise<string | null> {
  if (dev && PREBUILT) throw new Refusal('--dev needs a clone of the repository, and this is an installed package.');
  await generatePrismaClient();
  if (runner && !dev) await ensureBundle('runner');
  return dev ? null : ensureAppBuild();
}

/** Starts the services in order, then waits until a stop is requested or one of them ends. Stops them in reverse. */
async function serve(settings: Settings, options: LaunchOptions, build: string | null): Promise<void> {
  const stopRequested = new Promise<null>((resolve) => onStopRequest(() => resolve(null)));
  const services: Service[] = [];
  const own = <S extends Service>(service: S) => (services.push(service), service);
  try {
    const secrets = loadSecrets(settings.dataDir, settings.secret);
    if (!settings.databaseUrl) say('Starting Postgres…');
    const databaseUrl =
      settings.databaseUrl ?? own(await startEmbeddedPostgres(path.join(settings.dataDir, 'postgres'))).url;
    for (const name of await migrate(databaseUrl, readMigrations(PRISMA_DIR))) say(`Applied migration ${name}`);

    // Once more, since a build takes long: whoever took the port meanwhile would answer our health check.
    await checkPort(settings);
    const app = own(startApp({ settings, secrets, databaseUrl, build }));
    const started = await Promise.race([
      stopRequested,
      app.ready().then(async () => ({ isNew: await setupIsOpen(settings) })),
    ]);
    if (!started) return;
    if (options.runner) own(startLocalRunner({ settings, token: secrets.runnerToken, restartOnEdits: options.dev }));

    say('');
    if (started.isNew) say(`Make the first account: ${settings.publicUrl}/setup?token=${secrets.setupToken}`);
    say(`Inquest is ready at ${settings.publicUrl} (Ctrl-C stops it)`);

    const failure = await Promise.race([stopRequested, ...services.map((service) => service.ended)]);
    if (failure) throw new Refusal(failure);
    say('Stopping…');
  } finally {
    for (const service of services.reverse()) await service.stop();
  }
}

/** Runs one instance until it is told to stop. What can be refused is refused before the slow steps. */
export async function launch(settings: Settings, options: LaunchOptions): Promise<void> {
  const release = claimDataFolder(settings.dataDir, 'INQUEST_DATA_DIR');
  try {
    await checkPort(settings);
    if (settings.databaseUrl) await withConnection(settings.databaseUrl, (client) => client.query('SELECT 1'));
    await serve(settings, options, await prepare(options));
  } finally {
    release();
  }
}
