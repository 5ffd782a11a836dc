import { ApiError } from '@/lib/contracts/errors';
import { unseal } from '../platform/crypto';

/** Why a job cannot be given to a runner. The job then ends as blocked, with this as its reason. */
export class JobBlocked extends ApiError {
  constructor(
    message: string,
    override readonly cause?: 'agent_failed',
  ) {
    super('conflict', message);
  }
}

/** A secret that a job needs. `where` is the page on which it can be entered again. */
export function unsealForJob(sealed: string, what: string, where: string, cause?: JobBlocked['cause']): string {
  const secret = unseal(sealed);
  if (secret !== null) return secret;
  throw new JobBlocked(`The ${what} was stored under another INQUEST_SECRET. Enter it again in ${where}.`, cause);
}
