import clsx from 'clsx';
import type { ReactNode } from 'react';
import { SignIcon } from '@/components/ui/badge';
import { STATUS_SIGNS } from '@/components/ui/verdict-signs';
import { COLUMN_OF, COLUMN_TITLES, type Column } from '@/lib/domain/triage/board';
import { COLUMN_LOOKS } from './columns';
import { DropTarget } from './drop-target';
import type { Drag } from './use-drag';

interface Props {
  column: Column;
  total: number;
  drag: Drag | null;
  children: ReactNode;
}

export function BoardColumn({ column, total, drag, children }: Props) {
  const { sign, empty } = COLUMN_LOOKS[column];
  return (
    <section
      aria-label={COLUMN_TITLES[column]}
      className={clsx(
        'relative flex max-w-md flex-1 snap-center flex-col rounded-xl bg-canvas pt-1.5',
        total === 0 ? 'min-w-fit sm:min-w-40' : 'min-w-52 max-sm:min-w-[80vw]',
      )}
    >
      <h2 className="mb-1 flex h-8 shrink-0 items-center gap-2 px-3.5 font-medium">
        <SignIcon sign={STATUS_SIGNS[sign]} silent />
        {COLUMN_TITLES[column]}{' '}
        <span className="font-normal text-muted tabular-nums">{total.toLocaleString('en')}</span>
      </h2>
      {total === 0 ? <p className="px-2 py-6 text-center text-xs text-muted max-sm:hidden">{empty}</p> : children}
      {drag && COLUMN_OF[drag.card.status] !== column && <DropTarget column={column} drag={drag} />}
    </section>
  );
}
