import { Command } from 'commander';
import { open } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { readArchive, type Manifest } from '../backup/archive';
import { errorCode, errorMessage, Refusal, say } from '../bootstrap/messages.js';
import { withDataFolder } from '../data-folder';
import { withConnection } from '../database/connect';
import { withEmbeddedPostgres } from '../database/embedded-postgres';
import { PRISMA_DIR, readMigrations } from '../database/migrations';
import { readSettings, type Settings } from '../settings';
import { hashOfSecret, readStoredSecret, storeSecret } from '../start/secrets';

async function openArchive(file: string) {
  const handle = await open(file).catch((error: unknown) => {
    throw new Refusal(`Cannot read ${file} (${errorCode(error)}).`);
  });
  // Its reader hears of a failure through the stream itself.
  return readArchive(pipeline(handle.createReadStream(), createGunzip(), () => {}));
}

/** Under another secret, all that the backup holds encrypted is unreadable. */
function adoptSecret({ dataDir, secret: given }: Settings, { secret, secretHash }: Manifest): void {
  if (secret) storeSecret(dataDir, secret);
  const inUse = given ?? readStoredSecret(dataDir);
  if (inUse && hashOfSecret(inUse) === secretHash) return;
  const remedy = secret ? 'Start without INQUEST_SECRET' : 'Start with the INQUEST_SECRET of the backed-up instance';
  say(`${remedy}, or projects’ secrets, agents’ keys and integrations’ tokens have to be entered again.`);
}

async function restore(file: string): Promise<void> {
  const settings = readSettings(process.env);
  const archive = await openArchive(file);
  const manifest = await archive.manifest();
  const { dataDir, databaseUrl } = settings;
  const { restoreBackup } = await import('../backup/restore-backup');
  const fill = (url: string) =>
    withConnection(url, (client) => restoreBackup(client, archive, manifest, readMigrations(PRISMA_DIR)));
  await withDataFolder(dataDir, 'INQUEST_DATA_DIR', async () => {
    const filling = databaseUrl ? fill(databaseUrl) : withEmbeddedPostgres(path.join(dataDir, 'postgres'), fill);
    await filling.catch((error: unknown) => {
      throw error instanceof Refusal ? error : new Refusal(`Nothing was restored: ${errorMessage(error)}.`);
    });
    say(`Restored the backup of ${manifest.madeAt}. Start Inquest with the same settings.`);
    adoptSecret(settings, manifest);
  });
}

export const restoreCommand = () =>
  new Command('restore')
    .description('fill a new instance from a backup')
    .argument('<file>', 'made by "inquest backup"')
    .addHelpText('after', '\nIt restores into the empty database of DATABASE_URL, or else into a new INQUEST_DATA_DIR.')
    .action(restore);
