import { Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { writeBackup } from '../backup/write-backup';
import { errorCode, Refusal, say } from '../bootstrap/messages.js';
import { withInstanceDatabase } from '../database/instance-database';
import { readSettings } from '../settings';
import { hashOfSecret, readStoredSecret } from '../start/secrets';

const CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  ENOENT: 'its folder does not exist',
  EACCES: 'this user may not write there',
  '42P01': 'Inquest has never started on this database',
};

async function backUp(given = `inquest-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}.backup`) {
  const file = path.resolve(given);
  if (existsSync(file)) throw new Refusal(`${file} exists: name a new file.`);
  const settings = readSettings(process.env);
  const secret = settings.secret ? null : readStoredSecret(settings.dataDir);
  const inUse = settings.secret ?? secret;
  await withInstanceDatabase(settings, (client) =>
    writeBackup(client, file, { secret, secretHash: inUse && hashOfSecret(inUse) }),
  ).catch((error: unknown) => {
    const cause = CAUSES[errorCode(error) ?? ''];
    throw cause ? new Refusal(`Cannot write ${file}: ${cause}.`) : error;
  });
  say(`Wrote ${file} (${(statSync(file).size / 2 ** 20).toFixed(1)} MB).`);
  say(
    secret ? 'It holds the instance’s secret: keep it private.' : 'Keep INQUEST_SECRET with it: it is not in the file.',
  );
}

export const backupCommand = () =>
  new Command('backup')
    .description('write all of an instance’s data to one file, also while it runs')
    .argument('[file]', 'a new file (default: inquest-TIME.backup)')
    .addHelpText('after', '\nIt finds the database as a start does, by DATABASE_URL or INQUEST_DATA_DIR.')
    .action((file?: string) => backUp(file));
