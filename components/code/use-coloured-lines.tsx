import { skipToken, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Language } from './languages';

/** Colouring runs on the page's own thread, so longer code stays plain. */
const LONGEST = 30_000;

/** The lines of some code: plain at once, and coloured when the grammar has arrived. */
export function useColouredLines(code: string, language: Language | undefined): ReactNode[] {
  const { data } = useQuery({
    queryKey: ['highlight', language, code],
    queryFn:
      language && code.length <= LONGEST
        ? async () => (await import('./highlight')).highlight(code, language)
        : skipToken,
    staleTime: 'static',
  });
  return (
    data?.map((tokens) =>
      tokens.map(({ offset, color, content }) => (
        <span key={offset} style={{ color }}>
          {content}
        </span>
      )),
    ) ?? code.split(/\r?\n/)
  );
}
