import { subscribe } from 'node:diagnostics_channel';
import { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';

const PEER = 'x-inquest-peer';

/** Next.js shows a route no socket, and keeps whatever X-Forwarded-For a client sends. So the peer is noted before it. */
export function notePeers(): void {
  subscribe('http.server.request.start', (message) => {
    const request = typeof message === 'object' && message !== null && 'request' in message && message.request;
    if (request instanceof IncomingMessage) request.headers[PEER] = request.socket.remoteAddress ?? '';
  });
}

/** One subscriber has a whole /64 of IPv6, so that is what counts as an address. */
function subscriberOf(address: string): string {
  const plain = address.replace(/^::ffff:(?=\d+\.)/i, '').replace(/%.*/, '');
  if (isIP(plain) !== 6) return plain;
  const [head = [], tail = []] = plain.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':')}::/64`;
}

/** Each proxy appends the address that it saw, so only the last INQUEST_PROXIES entries are not the client's own words. */
export function clientAddress(headers: Headers): string {
  const proxies = Number(process.env.INQUEST_PROXIES || 0);
  const entry = proxies > 0 ? headers.get('x-forwarded-for')?.split(',').at(-proxies)?.trim() : undefined;
  const forwarded = entry?.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  return subscriberOf(forwarded && isIP(forwarded) ? forwarded : headers.get(PEER) || 'unknown');
}
