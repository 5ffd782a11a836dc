import clsx from 'clsx';
import { AlarmClock, Pencil } from 'lucide-react';
import Link from 'next/link';
import { Badge, type Sign } from '@/components/ui/badge';
import { IconButton } from '@/components/ui/button';
import { Opener } from '@/components/ui/dialog';
import { Prose } from '@/components/ui/sentence';
import { call, problemOf } from '@/lib/client/call';
import { incidentPath, issuePath } from '@/lib/client/paths';
import { useChange } from '@/lib/client/use-change';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { ActionItem } from '@/lib/contracts/incident';
import { ActionItemDialog } from './action-item-dialog';
import { dayInWords } from './days';

const OVERDUE: Sign = { label: 'Overdue', tone: 'bad', icon: AlarmClock };

export function ActionItemRow({ item, withIssue }: { item: ActionItem; withIssue?: boolean }) {
  const { id, issueId, incidentId, title, owner, dueAt, doneAt } = item;
  const mayEdit = useCan('investigate');
  const turn = useChange((done: boolean) => call(api.changeActionItem, { params: { id }, body: { done } }));
  const done = turn.isPending ? turn.variables === true : doneAt !== null;
  return (
    <li className="flex break-inside-avoid items-start gap-3 py-2.5 pr-2 pl-4">
      <input
        type="checkbox"
        aria-label={`Done: ${title}`}
        checked={done}
        disabled={!mayEdit}
        onChange={({ target }) => turn.mutate(target.checked)}
        className="mt-0.5 size-4 shrink-0 accent-accent-solid"
      />
      <div className="min-w-0 flex-1 space-y-0.5">
        <Prose className={clsx('font-medium', done && 'text-muted line-through')}>{title}</Prose>
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
          {item.overdue && !done && <Badge sign={OVERDUE} />}
          <span>{doneAt ? `Done ${dayInWords(doneAt)}` : `Due ${dayInWords(dueAt)}`}</span>
          <span className="min-w-0">{owner?.name ?? 'No owner'}</span>
          {withIssue && (
            <Link
              href={incidentId ? incidentPath(incidentId) : issuePath(issueId)}
              prefetch={false}
              className="link max-w-full truncate"
            >
              {item.issueKey} {item.issueTitle}
            </Link>
          )}
        </div>
        {turn.error && (
          <p role="alert" className="text-xs text-bad">
            {problemOf(turn.error)}
          </p>
        )}
      </div>
      {mayEdit && (
        <div className="print:hidden">
          <Opener button={(open) => <IconButton small icon={Pencil} label={`Edit ${title}`} onClick={open} />}>
            {(close) => <ActionItemDialog issueId={issueId} item={item} onClose={close} />}
          </Opener>
        </div>
      )}
    </li>
  );
}
