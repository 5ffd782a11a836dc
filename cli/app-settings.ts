import { isIP } from 'node:net';
import { Refusal } from './bootstrap/messages.js';

type Environment = Record<string, string | undefined>;

const ADDRESS = String.raw`[^\s<>@,;]+@[^\s<>@,;]+`;
const SENDER = new RegExp(String.raw`^(?:${ADDRESS}|[^<>\p{Cc}]*<${ADDRESS}>)$`, 'u');

function checkMail({ INQUEST_SMTP_URL, INQUEST_MAIL_FROM }: Environment): void {
  if (!INQUEST_SMTP_URL) return;
  const url = URL.parse(INQUEST_SMTP_URL);
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol)) {
    throw new Refusal(
      'INQUEST_SMTP_URL must look like smtp://user:password@host:587 or smtps://user:password@host:465.',
    );
  }
  if (!SENDER.test(INQUEST_MAIL_FROM ?? '')) {
    throw new Refusal('INQUEST_MAIL_FROM must name the sender of mail, such as "Inquest <inquest@example.com>".');
  }
}

function checkProvider(env: Environment, address: string, required: string[]): void {
  const given = [address, ...required].find((name) => env[name]);
  const missing = required.find((name) => !env[name]);
  if (given && missing) throw new Refusal(`${missing} must be set, since ${given} is.`);
  if (!env[address]) return;
  const url = URL.parse(env[address]);
  // The client's secret and people's identities travel over this connection.
  const isLoopback = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/.test(url?.hostname ?? '');
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback)) return;
  throw new Refusal(`${address} must be an https address, or an http one on this machine.`);
}

function checkPrivateAddresses({ INQUEST_PRIVATE_ADDRESSES = '' }: Environment): void {
  for (const entry of INQUEST_PRIVATE_ADDRESSES.split(/[\s,]+/).filter(Boolean)) {
    const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(entry) ?? [];
    const family = isIP(address);
    if (family !== 0 && Number(bits) <= (family === 4 ? 32 : 128)) continue;
    throw new Refusal(
      `INQUEST_PRIVATE_ADDRESSES must list IP addresses or ranges, such as 10.0.0.5,192.168.0.0/16, not ${JSON.stringify(entry)}.`,
    );
  }
}

/** The app reads these from its environment. They are checked here, so that a mistake stops the start and not a user. */
export function checkAppSettings(env: Environment): void {
  checkMail(env);
  checkPrivateAddresses(env);
  checkProvider(env, 'INQUEST_GITHUB_URL', ['INQUEST_GITHUB_CLIENT_ID', 'INQUEST_GITHUB_CLIENT_SECRET']);
  checkProvider(env, 'INQUEST_OIDC_ISSUER', [
    'INQUEST_OIDC_ISSUER',
    'INQUEST_OIDC_CLIENT_ID',
    'INQUEST_OIDC_CLIENT_SECRET',
  ]);
  if (!/^\d?$/.test(env.INQUEST_PROXIES ?? '')) {
    throw new Refusal('INQUEST_PROXIES must be the number of proxies in front of the app, from 0 to 9.');
  }
}
