import { skipToken, useQuery } from '@tanstack/react-query';
import { highlight } from './highlight';
import type { Token } from './highlight-worker';
import type { Language } from './languages';

/** Each coloured word is an element of the page, so longer code stays plain. */
const LONGEST = 30_000;

/** The lines of some code: plain at once, and coloured when the grammar has arrived. */
export function useTokens(code: string, language: Language | undefined): Token[][] {
  const { data } = useQuery({
    queryKey: ['highlight', language, code],
    queryFn: language && code.length <= LONGEST ? () => highlight(code, language) : skipToken,
    staleTime: 'static',
  });
  return data ?? code.split(/\r?\n/).map((content) => [{ content }]);
}
