import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { ApiError } from '@/lib/contracts/errors';
import { isRefusal } from './call';
import { signInPath } from './paths';

function leaveIfSignedOut(error: unknown) {
  const signedInPage = !['/setup', '/sign-in'].includes(location.pathname);
  if (signedInPage && isRefusal(error, 'unauthorized'))
    location.assign(signInPath(location.pathname + location.search));
}

export function createQueryClient() {
  return new QueryClient({
    queryCache: new QueryCache({ onError: leaveIfSignedOut }),
    mutationCache: new MutationCache({ onError: leaveIfSignedOut }),
    defaultOptions: {
      // The server may be on this very machine, so the browser's idea of being offline says nothing about it.
      queries: {
        networkMode: 'always',
        // One more try covers a dropped connection; past that, the person is better served by the reason.
        retry: (failures, error) => failures < 1 && !(error instanceof ApiError),
      },
      mutations: { networkMode: 'always' },
    },
  });
}
