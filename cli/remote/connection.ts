/**
 * What the commands that talk to a server share. A command prints through `../output`, reads files through
 * `../read-input`, and fails by throwing a `Failure`, as every call made here does.
 */
import { Command, Option } from 'commander';
import { connect, type Call } from '@/lib/contracts/call';
import { ApiError, type ErrorCode } from '@/lib/contracts/errors';
import { errorMessage } from '../bootstrap/messages.js';
import { Failure } from '../failure';
import { parseOrigin } from '../settings';
import { readCredentials } from './credentials';

export interface ServerOptions {
  url?: string;
  token?: string;
  json?: boolean;
}

export interface Server {
  url: string;
  call: Call;
}

/** Long enough for an upload of the largest request; no route makes its caller wait. */
const REQUEST_TIMEOUT_SECONDS = 120;

const KINDS: Record<ErrorCode, Failure['kind']> = {
  invalid: 'usage',
  too_large: 'usage',
  method_not_allowed: 'usage',
  unauthorized: 'denied',
  forbidden: 'denied',
  not_found: 'notFound',
  conflict: 'conflict',
  stale_attempt: 'conflict',
  rate_limited: 'unavailable',
  internal: 'unavailable',
  unavailable: 'unavailable',
};

/** A command with `--url`, `--token` and `--json`. Its action passes its options to `openServer`. */
export const serverCommand = (name: string) =>
  new Command(name)
    .addOption(new Option('--url <url>', 'address of the server, if not that of the last login').env('INQUEST_URL'))
    .addOption(new Option('--token <token>', 'an API token, if not that of the login').env('INQUEST_API_TOKEN'))
    .option('--json', 'print the result as JSON');

export function originOf(url: string): string {
  try {
    return parseOrigin('The server’s address', url.trim());
  } catch (error) {
    throw new Failure('usage', errorMessage(error));
  }
}

function failureOf(error: unknown, url: string): Failure {
  if (error instanceof ApiError) {
    const advice = error.code === 'unauthorized' ? ' Run "inquest login" with a token that is valid.' : '';
    return new Failure(KINDS[error.code], error.message + advice);
  }
  if (error instanceof SyntaxError) return new Failure('unavailable', `${url} does not answer as Inquest does.`);
  const cause = error instanceof Error && error.cause ? error.cause : error;
  return new Failure('unavailable', `Cannot reach ${url}: ${errorMessage(cause)}.`);
}

export function serverAt(url: string, token: string): Server {
  if (!/^[!-~]+$/.test(token)) throw new Failure('denied', 'The token holds spaces or other marks that no token has.');
  const send = connect({ url, token });
  const call: Call = (endpoint, args, signal = AbortSignal.timeout(REQUEST_TIMEOUT_SECONDS * 1000)) =>
    send(endpoint, args, signal).catch((error: unknown) => Promise.reject(failureOf(error, url)));
  return { url, call };
}

/** INQUEST_TOKEN comes last: on a runner's machine it holds the runner's token, which may do none of this. */
export function openServer(options: ServerOptions): Server {
  const address = options.url || readCredentials().current;
  if (!address) throw new Failure('denied', 'Run "inquest login URL" first, or set INQUEST_URL and INQUEST_API_TOKEN.');
  const url = originOf(address);
  const token = options.token?.trim() || readCredentials().tokens[url] || process.env.INQUEST_TOKEN?.trim();
  if (!token) throw new Failure('denied', `Run "inquest login ${url}" first, or set INQUEST_API_TOKEN.`);
  return serverAt(url, token);
}
