import { createHmac, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../bootstrap/messages.js';

export type Secrets = { secret: string; setupToken: string; runnerToken: string };

function storedSecret(dataDir: string): string {
  const file = path.join(dataDir, 'secret');
  if (!existsSync(file)) {
    writeFileSync(`${file}.new`, `${randomBytes(32).toString('hex')}\n`, { mode: 0o600, flush: true });
    renameSync(`${file}.new`, file);
  }
  const secret = readFileSync(file, 'utf8').trim();
  if (!secret)
    throw new Refusal(`${file} is empty: restore it from a backup, or delete it to start with a new secret.`);
  return secret;
}

/** The tokens derive from the secret, so every copy of the app agrees on them and there is one thing to back up. */
export function loadSecrets(dataDir: string, given: string | undefined): Secrets {
  const secret = given ?? storedSecret(dataDir);
  const derive = (purpose: string) => createHmac('sha256', secret).update(purpose).digest('hex');
  return { secret, setupToken: derive('setup-token'), runnerToken: derive('runner-token') };
}
