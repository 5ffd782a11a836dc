import { createHmac, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../bootstrap/messages.js';

export type Secrets = { secret: string; setupToken: string; runnerToken: string };

const derive = (secret: string, purpose: string) => createHmac('sha256', secret).update(purpose).digest('hex');

/** Tells two secrets apart without giving either away. */
export const hashOfSecret = (secret: string) => derive(secret, 'backup');

export function readStoredSecret(dataDir: string): string | null {
  const file = path.join(dataDir, 'secret');
  if (!existsSync(file)) return null;
  const secret = readFileSync(file, 'utf8').trim();
  if (secret) return secret;
  throw new Refusal(`${file} is empty: restore it from a backup, or delete it to start with a new secret.`);
}

export function storeSecret(dataDir: string, secret: string): string {
  const file = path.join(dataDir, 'secret');
  writeFileSync(`${file}.new`, `${secret}\n`, { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
  return secret;
}

/** The tokens derive from the secret, so every copy of the app agrees on them and there is one thing to back up. */
export function loadSecrets(dataDir: string, given: string | undefined): Secrets {
  const secret = given ?? readStoredSecret(dataDir) ?? storeSecret(dataDir, randomBytes(32).toString('hex'));
  return { secret, setupToken: derive(secret, 'setup-token'), runnerToken: derive(secret, 'runner-token') };
}
