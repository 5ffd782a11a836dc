import { useInfiniteQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { Bell, CheckCheck } from 'lucide-react';
import { IssueRow } from '@/components/triage/controls/issue-row';
import { Button, ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { ShowMore } from '@/components/ui/lists';
import { Loaded } from '@/components/ui/loaded';
import { ErrorNotice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useChange } from '@/lib/client/use-change';
import { api } from '@/lib/contracts/api';
import { KINDS } from './kinds';
import { useUnread } from './unread';
import { useInboxTriage } from './use-inbox-triage';

const NONE = (
  <EmptyState
    icon={Bell}
    title="No notifications yet"
    actions={<ButtonLink href="/inbox?tab=preferences">Choose your notifications</ButtonLink>}
  >
    You get one when something begins to wait for you.
  </EmptyState>
);

export function Notifications() {
  const query = useInfiniteQuery(queries.notifications());
  const items = query.data?.pages.flatMap((page) => page.items) ?? [];
  const { rowOf, controls } = useInboxTriage(items);
  const unread = useUnread();
  const readAll = useChange(() => call(api.markRead, { body: { all: true } }));

  const list = (
    <div className="space-y-3">
      <div className="flex items-center justify-between gap-2">
        <p className="text-muted">Opening an issue marks its notifications as read.</p>
        <Button
          small
          icon={CheckCheck}
          disabled={unread === 0}
          pending={readAll.isPending}
          onClick={() => readAll.mutate()}
        >
          Mark all as read
        </Button>
      </div>
      <ErrorNotice error={readAll.error} />
      <ul aria-label="Notifications" className="card divide-y overflow-hidden">
        {items.map((item) => {
          const { icon: Icon } = KINDS[item.kind];
          const quotes = item.kind === 'mention' || item.kind === 'overdue';
          return (
            <li key={item.id} className={clsx(item.read && '[&_a]:font-normal [&_a]:text-muted')}>
              <IssueRow {...rowOf(item)} at={item.createdAt}>
                <Icon className="size-3.5" />
                <span className="truncate">{quotes ? `${item.headline}: ${item.detail}` : item.headline}</span>
                <span
                  {...(!item.read && { role: 'img', 'aria-label': 'Unread' })}
                  className={clsx('size-2 shrink-0 rounded-full', !item.read && 'bg-accent')}
                />
              </IssueRow>
            </li>
          );
        })}
      </ul>
      <ShowMore query={query}>Show older</ShowMore>
    </div>
  );

  return (
    <>
      <Loaded query={query} what="notifications">
        {() => (items.length === 0 ? NONE : list)}
      </Loaded>
      {controls}
    </>
  );
}
