import { useSyncExternalStore } from 'react';

const never = () => () => undefined;

/** False on the server and until React has taken over the page. */
export const useHydrated = () =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
