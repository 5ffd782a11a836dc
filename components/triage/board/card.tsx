import { useDraggable } from '@dnd-kit/core';
import clsx from 'clsx';
import { Milestone } from 'lucide-react';
import type { ReactNode } from 'react';
import { Assignee, Labels, markClasses, Selector, TitleLink } from '@/components/triage/controls/issue-parts';
import type { Marks } from '@/components/triage/controls/use-cursor';
import { Badge, SignIcon, Tag } from '@/components/ui/badge';
import { Prose } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { REPRODUCTION_SIGNS, SEVERITY_SIGNS, standingSign } from '@/components/ui/verdict-signs';
import { useCan } from '@/lib/client/viewer';
import { LANE_WORDS, PHASE_WORDS, WAITING_WORDS } from '@/lib/client/words';
import type { Card } from '@/lib/contracts/board';
import { signOfWork } from './work-sign';

export const CARD = 'card space-y-1.5 p-2.5 text-xs';

export function CardFace({ card, selector, title }: { card: Card; selector?: ReactNode; title: ReactNode }) {
  const { headline, waitingFor, noRunner } = card.nextStep;
  return (
    <>
      <div className="flex h-5 items-center gap-1.5 text-muted">
        <SignIcon sign={standingSign(card)} className="size-3.5" />
        <span className="truncate">{card.key}</span>
        {selector}
        <Time at={card.updatedAt} className="ml-auto shrink-0" />
        <Assignee person={card.assignee} />
      </div>
      <h3 className="line-clamp-3 text-sm font-medium">{title}</h3>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <Badge plain sign={SEVERITY_SIGNS[card.severity]} />
        {card.verdict && <Badge plain sign={REPRODUCTION_SIGNS[card.verdict]} />}
        {card.phase && <Badge plain sign={{ label: PHASE_WORDS[card.phase], tone: 'neutral', icon: Milestone }} />}
        {card.lane !== 'standard' && <Tag>{LANE_WORDS[card.lane]}</Tag>}
        <Labels labels={card.labels} />
      </div>
      {waitingFor !== 'nobody' && (
        <div className="mt-2 flex gap-1.5 border-t pt-2">
          {card.busy && <SignIcon sign={signOfWork(card)} className="mt-0.5 size-3.5" />}
          <div className="min-w-0">
            {card.status !== 'triage' && <Prose className="line-clamp-2">{headline}</Prose>}
            {!(card.queued && waitingFor === 'runner') && <p className="text-muted">{WAITING_WORDS[waitingFor]}</p>}
            {noRunner && <Prose className="line-clamp-3 text-muted">{noRunner}</Prose>}
          </div>
        </div>
      )}
    </>
  );
}

interface Props {
  card: Card;
  marks: Marks;
  dragged: boolean;
  onLift: () => void;
}

export function BoardCard({ card, marks, dragged, onLift }: Props) {
  const movable = useCan('investigate');
  const { setNodeRef, listeners } = useDraggable({ id: card.id, disabled: !movable });
  return (
    <div
      ref={setNodeRef}
      {...listeners}
      onFocus={marks.onFocus}
      className={clsx(CARD, markClasses(marks), 'hover:border-line-strong', dragged && 'border-dashed border-accent')}
    >
      <CardFace
        card={card}
        selector={<Selector card={card} marks={marks} />}
        title={
          <TitleLink
            card={card}
            marks={marks}
            onKeyDown={(event) => {
              if (event.key !== ' ' || !movable) return;
              event.preventDefault();
              onLift();
            }}
          />
        }
      />
    </div>
  );
}
