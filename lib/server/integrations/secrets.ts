import { randomBytes } from 'node:crypto';
import { isForge, type IntegrationKind } from '@/lib/domain/integrations/kinds';
import { unseal } from '../platform/crypto';
import { ServiceFailure } from './http/failure';

export function secretOf(sealed: string | null, what: string): string {
  if (!sealed) throw new ServiceFailure(`The integration has no ${what} yet. Enter it in its settings.`);
  const secret = unseal(sealed);
  if (secret === null) throw new ServiceFailure(`The ${what} was stored under another INQUEST_SECRET. Set it again.`);
  return secret;
}

/** Null where Inquest makes none: Sentry has its own, and Slack needs none. */
export function newSigningSecret(kind: IntegrationKind): string | null {
  if (kind === 'webhook') return `whsec_${randomBytes(32).toString('base64')}`;
  return isForge(kind) ? randomBytes(32).toString('hex') : null;
}
