import { useQuery } from '@tanstack/react-query';
import { usePathname, useRouter } from 'next/navigation';
import { useState } from 'react';
import { issuePath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import type { Issue } from '@/lib/contracts/issue';
import type { StopReason } from '@/lib/domain/vocabulary';
import { UNREPRODUCED } from '@/lib/domain/workflow/available-actions';

const WANTING_A_REPRODUCER: (StopReason | null)[] = ['question', ...UNREPRODUCED];

export type EditorOpening = ReturnType<typeof useEditorOpening>;

/** The reproducer editor opens by itself where the issue waits for a reproducer and there is code to start from. */
export function useEditorOpening({ id, nextStep, suppliedReproducer }: Issue, isOffered: boolean) {
  // Each press of its button counts, since each brings it into view.
  const [openings, setOpenings] = useState(0);
  const [router, pathname] = [useRouter(), usePathname()];
  const isWanted = WANTING_A_REPRODUCER.includes(nextStep.reason) && suppliedReproducer === null;
  const query = useQuery({ ...queries.editor(id), enabled: isOffered && (isWanted || openings > 0) });
  const run = query.data?.run;
  const hasNoLanguage = run?.result?.languages.length === 0;
  const opensByItself = isWanted && Boolean(run) && !hasNoLanguage;
  return {
    query,
    openings,
    isShown: isOffered && (opensByItself || openings > 0),
    isOptional: !opensByItself,
    hasNoLanguage,
    open() {
      setOpenings(openings + 1);
      if (pathname !== issuePath(id)) router.push(issuePath(id));
    },
    close: () => setOpenings(0),
  };
}
