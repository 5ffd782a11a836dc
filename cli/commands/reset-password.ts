import { Command } from 'commander';
import { createHash, randomBytes } from 'node:crypto';
import type pg from 'pg';
import { errorCode, Refusal } from '../bootstrap/messages.js';
import { withInstanceDatabase } from '../database/instance-database';
import { readSettings } from '../settings';

const UNDEFINED_TABLE = '42P01';

async function makeLink(client: pg.Client, email: string): Promise<string> {
  const token = randomBytes(24).toString('hex');
  const { rows } = await client
    .query<{ url: string | null }>(
      `INSERT INTO "PasswordReset" (hash, "userId", mailed, "expiresAt")
       SELECT $1, id, false, now() + interval '1 day' FROM "User" WHERE email = $2
       RETURNING (SELECT url FROM "Server")`,
      [createHash('sha256').update(token).digest('hex'), email],
    )
    .catch((error: unknown) => {
      if (errorCode(error) !== UNDEFINED_TABLE) throw error;
      throw new Refusal('This database is not up to date: start Inquest once, then try again.');
    });
  if (!rows[0]) throw new Refusal(`No account has the email ${JSON.stringify(email)}.`);
  return `${rows[0].url ?? ''}/reset-password?token=${token}`;
}

async function resetPassword(given: string): Promise<void> {
  const email = given.trim().toLowerCase();
  const link = await withInstanceDatabase(readSettings(process.env), (client) => makeLink(client, email));
  console.log(`With this link ${email} can choose a new password, once and within a day, while Inquest runs:\n${link}`);
}

export const resetPasswordCommand = () =>
  new Command('reset-password')
    .description('print a link with which someone chooses a new password')
    .argument('<email>', 'the email of the account')
    .addHelpText('after', '\nIt finds the database as a start does, by DATABASE_URL or INQUEST_DATA_DIR.')
    .action(resetPassword);
