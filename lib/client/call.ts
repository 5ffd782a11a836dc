import { connect, type Call, type Transport } from '@/lib/contracts/call';
import { ApiError } from '@/lib/contracts/errors';
import { teamHeader } from './tab-team';

/** The latest request whose reply replaces the session cookie, until that reply is in. */
let renewal: Promise<unknown> | null = null;

/** A session ends on the server before its successor's cookie arrives, and what is refused in between is sent again. */
const transport: Transport = async (url, request) => {
  const before = renewal;
  const response = await fetch(url, request);
  const overlapping = before ?? renewal;
  if (response.status !== 401 || !overlapping) return response;
  await overlapping;
  return fetch(url, request);
};

/** Calls the app's own routes, as whoever the session cookie names, in this tab's team. */
export const call = connect({ headers: teamHeader, transport });

/** For a route that ends this browser's session and opens another. */
export const callAndRenewSession: Call = (endpoint, args, signal) => {
  const reply = connect({ headers: teamHeader })(endpoint, args, signal);
  renewal = reply.catch(() => {}).then(() => (renewal = null));
  return reply;
};

export const isRefusal = (error: unknown, ...codes: ApiError['code'][]) =>
  error instanceof ApiError && codes.includes(error.code);

/** A failure as a sentence for the person who met it. */
export function problemOf(error: unknown): string {
  // fetch reports a lost connection as a TypeError, in words that differ from browser to browser.
  if (error instanceof TypeError) return 'The server could not be reached. Check your connection and try again.';
  return error instanceof Error ? error.message : 'Something went wrong.';
}
