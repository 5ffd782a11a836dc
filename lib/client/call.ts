import { connect } from '@/lib/contracts/call';
import { ApiError } from '@/lib/contracts/errors';
import { teamHeader } from './tab-team';

/** Calls the app's own routes, as whoever the session cookie names, in this tab's team. */
export const call = connect({ headers: teamHeader });

export const isRefusal = (error: unknown, ...codes: ApiError['code'][]) =>
  error instanceof ApiError && codes.includes(error.code);

/** A failure as a sentence for the person who met it. */
export function problemOf(error: unknown): string {
  // fetch reports a lost connection as a TypeError, in words that differ from browser to browser.
  if (error instanceof TypeError) return 'The server could not be reached. Check your connection and try again.';
  return error instanceof Error ? error.message : 'Something went wrong.';
}
