import { IssueRow } from '@/components/triage/issue-row';
import { Badge } from '@/components/ui/badge';
import { REPRODUCTION_SIGNS, STATUS_SIGNS } from '@/components/verdicts/signs';
import { PHASE_WORDS, WAITING_WORDS } from '@/lib/client/words';
import type { Card } from '@/lib/contracts/board';
import { count } from '@/lib/domain/words';
import { totalOf } from './board-data';
import type { ViewProps } from './columns-view';
import { VirtualCards } from './virtual-cards';

function standing({ status, busy, phase, nextStep: { waitingFor } }: Card): string {
  if (waitingFor === 'nobody') return STATUS_SIGNS[status].label;
  return busy && phase ? `${WAITING_WORDS[waitingFor]} · ${PHASE_WORDS[phase]}` : WAITING_WORDS[waitingFor];
}

export function ListView({ data, cursor, onMore }: ViewProps) {
  const [lane] = data.lanes;
  if (!lane) return null;
  const total = totalOf(data, lane.statuses);
  return (
    <section aria-label="Issues" className="absolute inset-0 flex flex-col">
      <h2 className="border-b bg-sunken px-4 py-1.5 text-xs font-medium text-muted sm:px-6">{count(total, 'issue')}</h2>
      <VirtualCards lane={lane} total={total} current={cursor.current} usualHeight={37} onMore={() => onMore(lane)}>
        {(card) => (
          <div className="border-b *:px-4 sm:*:px-6">
            <IssueRow card={card} marks={cursor.marksOf(card)}>
              {card.verdict && <Badge plain sign={REPRODUCTION_SIGNS[card.verdict]} />}
              <span className="truncate md:w-44">{standing(card)}</span>
            </IssueRow>
          </div>
        )}
      </VirtualCards>
    </section>
  );
}
