import { Plus } from 'lucide-react';
import { DialogButton } from '@/components/ui/dialog';
import { Fetched } from '@/components/ui/loaded';
import { Section } from '@/components/ui/page';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';
import type { Issue } from '@/lib/contracts/issue';
import { ActionItemDialog } from './action-item-dialog';
import { ActionItemRow } from './action-item-row';

/** What is still owed for one issue: a hotfix's follow-ups, and whatever people add. */
export function ActionItems({ issue }: { issue: Pick<Issue, 'id'> }) {
  const add = useCan('investigate') && (
    <DialogButton small icon={Plus} aria-label="Add an action item" className="print:hidden" label="Add">
      {(close) => <ActionItemDialog issueId={issue.id} onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title="Action items" aside={add}>
      <Fetched query={queries.actionItemsOf(issue.id)} what="list of action items" rows={1}>
        {({ items }) =>
          items.length === 0 ? (
            <p className="rounded-lg border border-dashed px-4 py-3 text-muted">
              None yet. An action item has an owner and a due date.
            </p>
          ) : (
            <ul className="card divide-y">
              {items.map((item) => (
                <ActionItemRow key={item.id} item={item} />
              ))}
            </ul>
          )
        }
      </Fetched>
    </Section>
  );
}
