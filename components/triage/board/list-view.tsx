import { IssueRow } from '@/components/triage/controls/issue-row';
import { Badge, SignIcon } from '@/components/ui/badge';
import { Prose } from '@/components/ui/sentence';
import { REPRODUCTION_SIGNS, STATUS_SIGNS } from '@/components/ui/verdict-signs';
import { PHASE_WORDS, WAITING_WORDS } from '@/lib/client/words';
import type { Card } from '@/lib/contracts/board';
import { count } from '@/lib/domain/text/words';
import { totalOf } from './board-data';
import type { ViewProps } from './columns-view';
import { VirtualCards } from './virtual-cards';
import { signOfWork } from './work-sign';

function standing({ status, busy, queued, phase, nextStep: { waitingFor, headline } }: Card): string {
  if (waitingFor === 'nobody') return STATUS_SIGNS[status].label;
  if (queued && waitingFor === 'runner') return headline;
  return busy && phase ? `${WAITING_WORDS[waitingFor]} · ${PHASE_WORDS[phase]}` : WAITING_WORDS[waitingFor];
}

export function ListView({ data, cursor, onMore }: ViewProps) {
  const [list] = data.lists;
  if (!list) return null;
  const total = totalOf(data, list.statuses);
  return (
    <section aria-label="Issues" className="absolute inset-0 flex flex-col">
      <h2 className="border-b bg-sunken px-4 py-1.5 text-xs font-medium text-muted sm:px-6">{count(total, 'issue')}</h2>
      <VirtualCards list={list} total={total} current={cursor.current} usualHeight={37} onMore={() => onMore(list)}>
        {(card) => (
          <div className="border-b *:px-4 sm:*:px-6">
            <IssueRow card={card} marks={cursor.marksOf(card)}>
              {card.verdict && <Badge plain sign={REPRODUCTION_SIGNS[card.verdict]} />}
              {card.nextStep.noRunner && (
                <span className="flex min-w-0 items-center gap-1" title={card.nextStep.noRunner}>
                  <SignIcon sign={signOfWork(card)} className="size-3.5" />
                  <Prose as="span" className="truncate">
                    {card.nextStep.noRunner}
                  </Prose>
                </span>
              )}
              <span className="shrink-0 truncate md:w-44">{standing(card)}</span>
            </IssueRow>
          </div>
        )}
      </VirtualCards>
    </section>
  );
}
