/** What a runner's log says when it cannot get work from the app. */
import { ApiError } from '@/lib/contracts/errors';

const UNKNOWN_ISSUER = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)/;

export function explainRefusal(url: string, error: Error): string {
  const isToken = error instanceof ApiError && error.code === 'unauthorized';
  const reason = isToken ? 'Its token is wrong or was revoked: make another on the Runners page.' : error.message;
  return `${url} refused this runner. ${reason}`;
}

export function explainOutage(url: string, error: NodeJS.ErrnoException): string {
  if (error instanceof ApiError) return `${url} cannot give out jobs: ${error.message} Trying until it can.`;
  const { message, code = '' } = error;
  const failed = (cause: string) => `Cannot reach ${url} (${cause}); trying until it answers.`;
  // No waiting cures these two.
  if (UNKNOWN_ISSUER.test(code)) {
    return `${failed(message)} To trust a private authority, start the runner with its certificate in NODE_EXTRA_CA_CERTS.`;
  }
  if (message.includes('wrong version number'))
    return `${failed('it does not speak TLS')} Should the address begin with http://?`;
  // A host with several addresses fails with a code alone.
  return failed(message || code);
}
