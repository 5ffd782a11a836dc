import { useQueryClient } from '@tanstack/react-query';
import { TriageControls } from '@/components/triage/controls/triage-controls';
import { useCursor } from '@/components/triage/controls/use-cursor';
import { useTriage } from '@/components/triage/controls/use-triage';
import { queries } from '@/lib/client/queries';
import type { Card } from '@/lib/contracts/board';

/** The board's keys on a list in which an issue may stand more than once. */
export function useInboxTriage<Item extends { id: string; card: Card }>(items: Item[]) {
  const client = useQueryClient();
  const triage = useTriage(() => client.invalidateQueries(queries.inbox()));
  const cursor = useCursor([items]);
  const subjects = [...new Map(cursor.targets.map(({ card }) => [card.id, triage.asExpected(card)])).values()];
  return {
    rowOf: (item: Item) => ({ card: triage.asExpected(item.card), marks: cursor.marksOf(item) }),
    controls: <TriageControls triage={triage} subjects={subjects} cursor={cursor} />,
  };
}
