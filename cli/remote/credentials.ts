import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import { errorCode } from '../bootstrap/messages.js';
import { Failure } from '../failure';

/** Tokens are kept by server, so that none is ever sent to another. */
const Credentials = z.object({ current: z.string().optional(), tokens: z.record(z.string(), z.string()) });
type Credentials = z.infer<typeof Credentials>;

export const credentialsFile = () =>
  path.join(process.env.XDG_CONFIG_HOME || path.join(homedir(), '.config'), 'inquest', 'credentials.json');

export function readCredentials(): Credentials {
  const file = credentialsFile();
  try {
    return Credentials.parse(parseJson(readFileSync(file, 'utf8')));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { tokens: {} };
    throw new Failure('denied', `${file} cannot be read: delete it, then run "inquest login".`);
  }
}

/** Written beside the old file and renamed over it, so that it is never readable by others, nor half there. */
export function writeCredentials(credentials: Credentials): void {
  const file = credentialsFile();
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(draft, `${JSON.stringify(credentials, null, 2)}\n`, { mode: 0o600 });
    renameSync(draft, file);
  } catch (error) {
    throw new Failure('usage', `${file} cannot be written (${errorCode(error)}). Set INQUEST_API_TOKEN instead.`);
  }
}
