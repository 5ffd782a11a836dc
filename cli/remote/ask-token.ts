import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { Failure } from '../failure';
import { readText } from '../read-input';

const MAX_TOKEN_LENGTH = 4096;

/** From a pipe, or typed at a prompt that does not show it. */
export async function askToken(url: string): Promise<string> {
  if (!process.stdin.isTTY) return readText('-', MAX_TOKEN_LENGTH);
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: nowhere, terminal: true });
  const closed = new AbortController();
  terminal.on('close', () => closed.abort());
  process.stderr.write(`An API token, from ${url}/settings/tokens: `);
  try {
    return await terminal.question('', { signal: closed.signal });
  } catch {
    throw new Failure('interrupted', 'Interrupted.');
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}
