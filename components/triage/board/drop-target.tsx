import { useDroppable } from '@dnd-kit/core';
import clsx from 'clsx';
import { ArrowDownToLine, Ban } from 'lucide-react';
import { useEffect } from 'react';
import type { Card } from '@/lib/contracts/board';
import { COLUMN_TITLES, type Column } from '@/lib/domain/triage/board';
import type { DropAction } from '@/lib/domain/triage/board-drop';
import type { Drag } from './use-drag';

const DROP_WORDS: Record<DropAction, string> = {
  start: 'Start the work',
  retry: 'Retry',
  reopen: 'Bring it back',
  cancel: 'Cancel the work',
  defer: 'Defer it, with a reason',
  close: 'Decline it, with a reason',
};

export function meaningOf(card: Card, column: Column): string {
  const drop = card.drops[column];
  return 'refusal' in drop ? drop.refusal : DROP_WORDS[drop.action];
}

/** Says what dropping the dragged card here would do, or why it cannot be done. */
export function DropTarget({ column, drag, docked }: { column: Column; drag: Drag; docked?: boolean }) {
  const { setNodeRef, node } = useDroppable({ id: column });
  const allowed = 'action' in drag.card.drops[column];
  const over = drag.over === column;
  const Icon = allowed ? ArrowDownToLine : Ban;

  useEffect(() => {
    if (over && drag.by === 'keys') node.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [over, drag.by, node]);

  return (
    <div
      ref={setNodeRef}
      role="group"
      aria-label={`Move to ${COLUMN_TITLES[column]}`}
      className={clsx(
        'flex flex-col items-center gap-1 rounded-xl border-2 px-3 text-center text-xs',
        docked ? 'max-w-64 min-w-36 flex-1 py-3 shadow-float' : 'absolute inset-x-0 top-10 bottom-0 z-20 pt-16',
        allowed ? 'bg-accent-soft font-medium text-accent' : 'bg-canvas text-muted',
        !over && 'border-dashed border-line-strong',
        over && (allowed ? 'border-accent' : 'border-muted'),
      )}
    >
      {docked ? <span className="text-sm font-medium text-ink">{COLUMN_TITLES[column]}</span> : <Icon />}
      {meaningOf(drag.card, column)}
    </div>
  );
}
