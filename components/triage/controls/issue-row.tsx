import clsx from 'clsx';
import type { ReactNode } from 'react';
import { SignIcon } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import { SEVERITY_SIGNS, standingSign } from '@/components/ui/verdict-signs';
import type { Card } from '@/lib/contracts/board';
import { Assignee, Labels, markClasses, Selector, TitleLink } from './issue-parts';
import type { Marks } from './use-cursor';

interface Props {
  card: Card;
  marks: Marks;
  at?: string;
  /** Beside the title on a wide screen, and below it on a narrow one. */
  children: ReactNode;
}

export function IssueRow({ card, marks, at = card.updatedAt, children }: Props) {
  return (
    <div
      onFocus={marks.onFocus}
      className={clsx(
        'flex flex-wrap items-center gap-x-2.5 gap-y-0.5 px-3 py-2 hover:bg-sunken md:flex-nowrap',
        markClasses(marks),
      )}
    >
      <Selector card={card} marks={marks} />
      <SignIcon sign={SEVERITY_SIGNS[card.severity]} />
      <span className="max-w-28 shrink-0 truncate text-xs text-muted tabular-nums md:w-20">{card.key}</span>
      <SignIcon sign={standingSign(card)} />
      <span className="min-w-0 font-medium max-md:order-1 max-md:line-clamp-2 max-md:basis-full md:truncate">
        <TitleLink card={card} marks={marks} />
      </span>
      <span className="flex shrink-0 items-center gap-1 max-xl:hidden">
        <Labels labels={card.labels} max={2} />
      </span>
      <div className="flex min-w-0 items-center gap-2.5 text-xs text-muted max-md:order-2 md:ml-auto md:max-w-[45%] md:shrink-0">
        {children}
      </div>
      <span className="w-5 shrink-0 max-md:ml-auto">
        <Assignee person={card.assignee} />
      </span>
      <Time at={at} className="shrink-0 text-right text-xs text-muted md:w-20" />
    </div>
  );
}
