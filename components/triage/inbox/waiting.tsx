import { useQuery } from '@tanstack/react-query';
import { CheckCheck } from 'lucide-react';
import { IssueRow } from '@/components/triage/controls/issue-row';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded } from '@/components/ui/loaded';
import { queries } from '@/lib/client/queries';
import { KINDS } from './kinds';
import { useInboxTriage } from './use-inbox-triage';

const NOTHING = (
  <EmptyState
    icon={CheckCheck}
    title="Nothing is waiting for you"
    actions={<ButtonLink href="/?status=triage&layout=list">Look at new reports</ButtonLink>}
  >
    Approvals, questions, escalations, mentions, assignments and overdue action items gather here.
  </EmptyState>
);

export function Waiting() {
  const query = useQuery(queries.inbox());
  const groups = query.data?.groups.filter(({ count }) => count > 0) ?? [];
  const { rowOf, controls } = useInboxTriage(groups.flatMap(({ items }) => items));
  const sections = groups.map(({ kind, count, items }) => {
    const { title, icon: Icon } = KINDS[kind];
    return (
      <section key={kind} aria-label={title}>
        <h2 className="mb-2 flex items-center gap-2 font-medium">
          <Icon className="text-muted" />
          {title} <span className="font-normal text-muted tabular-nums">{count.toLocaleString('en')}</span>
        </h2>
        <ul className="card divide-y overflow-hidden">
          {items.map((item) => (
            <li key={item.id}>
              <IssueRow {...rowOf(item)} at={item.at}>
                <span className="truncate">{item.text}</span>
              </IssueRow>
            </li>
          ))}
        </ul>
        {count > items.length && (
          <p className="mt-2 text-xs text-muted">
            These have waited longest. The others move up as you deal with them.
          </p>
        )}
      </section>
    );
  });
  return (
    <>
      <Loaded query={query} what="inbox">
        {() => (groups.length === 0 ? NOTHING : <div className="space-y-6">{sections}</div>)}
      </Loaded>
      {controls}
    </>
  );
}
