import { ApiError } from '@/lib/contracts/errors';
import type { IntegrationInput } from '@/lib/contracts/integration';
import { PUBLIC_FORGES } from '@/lib/domain/integrations/forge-address';
import { seal } from '@/lib/server/platform/crypto';
import type { Integration } from '../../generated/client';

/** What is stored of an integration's settings. A column that is undefined keeps what it had `before`. */
export function columnsOf(input: IntegrationInput, before?: Integration) {
  const { kind, projectId } = input;
  if (before && before.kind !== kind) throw new ApiError('invalid', 'An integration cannot change its kind.');
  switch (input.kind) {
    case 'sentry':
      return { kind, projectId, name: 'Sentry', sealedSecret: input.secret && seal(input.secret) };
    case 'slack':
    case 'webhook': {
      const { name, url, topics } = input;
      if (!url && !before) throw new ApiError('invalid', 'url is required.');
      const address = url && { baseUrl: new URL(url).origin, sealedAccess: seal(url), pausedUntil: null };
      return { kind, projectId, name, topics: [...new Set(topics)], ...address };
    }
    default: {
      const { label, token } = input;
      const repository = input.repository.replace(/\.git$/, '');
      const { origin, pathname } = new URL(input.baseUrl ?? PUBLIC_FORGES[input.kind]);
      // People also give the address of the API, or of the repository.
      const baseUrl = (origin.replace('//api.github.com', '//github.com') + pathname)
        .replace(/(?:\/api\/v\d|\.git)?\/?$/, '')
        .replace(`/${repository}`, '');
      // Or whoever may edit it could have a token that they never saw sent to a server of their own.
      if (!token && baseUrl !== before?.baseUrl)
        throw new ApiError(
          'invalid',
          before ? 'Enter the token again, since the address has changed.' : 'token is required.',
        );
      const access = token && { sealedAccess: seal(token), pausedUntil: null };
      return { kind, projectId, name: repository, baseUrl, repository, label, ...access };
    }
  }
}
