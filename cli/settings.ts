import { isIPv6 } from 'node:net';
import path from 'node:path';
import { checkAppSettings } from './app-settings';
import { Refusal } from './bootstrap/messages.js';
import { checkOperatingSettings } from './operating-settings';

export const DEFAULT_DATA_DIR = '.inquest';
export const DEFAULT_CONCURRENCY = 2;
const MAX_CONCURRENCY = 64;
const MAX_LABELS = 20;
const MIN_SECRET_LENGTH = 32;
const SAFE_TOKEN_LENGTH = 20;

export type Settings = ReturnType<typeof readSettings>;
type Environment = Record<string, string | undefined>;

function wholeNumber(name: string, text: string, max: number): number {
  const value = /^\d+$/.test(text.trim()) ? Number(text) : 0;
  if (value >= 1 && value <= max) return value;
  throw new Refusal(`${name} must be a whole number from 1 to ${max}, not ${JSON.stringify(text)}.`);
}

export const parseConcurrency = (name: string, text: string) => wholeNumber(name, text, MAX_CONCURRENCY);

export function parseLabels(name: string, text = ''): string[] {
  const labels = text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (labels.length <= MAX_LABELS && labels.every((label) => /^[a-z\d][a-z\d._-]{0,39}$/.test(label))) return labels;
  throw new Refusal(
    `${name} must be up to ${MAX_LABELS} short words of letters, digits, dots and dashes, such as linux,gpu.`,
  );
}

export function parseOrigin(name: string, text: string): string {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new Refusal(`${name} must be an http or https address with no path, such as https://inquest.example.com.`);
}

function parseDatabaseUrl(text: string): string {
  // `URL` takes no user without a host, which is how a connection through a socket folder is written.
  if (/^postgres(ql)?:\/\//.test(text) && URL.canParse(text.replace('@/', '@localhost/'))) return text;
  throw new Refusal('DATABASE_URL must look like postgresql://user:password@host:5432/database.');
}

function localOrigin(host: string, port: number): string {
  const reachable = host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host;
  const url = URL.parse(`http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`);
  if (url?.pathname === '/') return url.origin;
  throw new Refusal(`INQUEST_HOST must be an address or name of this machine, not ${JSON.stringify(host)}.`);
}

function warningsAbout({ INQUEST_ADMIN_TOKEN: token }: Environment): string[] {
  if (!token || token.length >= SAFE_TOKEN_LENGTH) return [];
  return [
    `INQUEST_ADMIN_TOKEN has under ${SAFE_TOKEN_LENGTH} characters, so it may be guessed: try "openssl rand -hex 32".`,
  ];
}

/** Reads the settings of `inquest start`. An empty variable counts as unset, as Compose files and CI leave many. */
export function readSettings(env: Environment) {
  checkAppSettings(env);
  checkOperatingSettings(env);
  parseLabels('INQUEST_LABELS', env.INQUEST_LABELS);
  const port = wholeNumber('PORT', env.PORT || '3000', 65_535);
  const host = env.INQUEST_HOST || '127.0.0.1';
  const localUrl = localOrigin(host, port);
  const secret = env.INQUEST_SECRET || undefined;
  if (secret && secret.length < MIN_SECRET_LENGTH) {
    throw new Refusal(`INQUEST_SECRET must have at least ${MIN_SECRET_LENGTH} characters: try "openssl rand -hex 32".`);
  }
  return {
    port,
    host,
    /** The origin that processes on this machine use. */
    localUrl,
    /** The origin that people use. */
    publicUrl: env.INQUEST_URL ? parseOrigin('INQUEST_URL', env.INQUEST_URL) : localUrl,
    dataDir: path.resolve(env.INQUEST_DATA_DIR || DEFAULT_DATA_DIR),
    databaseUrl: env.DATABASE_URL ? parseDatabaseUrl(env.DATABASE_URL) : undefined,
    secret,
    concurrency: parseConcurrency('INQUEST_CONCURRENCY', env.INQUEST_CONCURRENCY || `${DEFAULT_CONCURRENCY}`),
    /** What is allowed, but unwise. */
    warnings: warningsAbout(env),
  };
}
