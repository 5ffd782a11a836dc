import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { SelectField, TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call, problemOf } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useChange } from '@/lib/client/use-change';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
import { namesOf } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { NewActionItem, type ActionItem } from '@/lib/contracts/incident';
import { line } from '@/lib/contracts/primitives';
import { dayOf, endOfDay } from './days';

const WEEK_MS = 7 * 86_400_000;

const Checked = NewActionItem.extend({ dueAt: line(40) });

interface Props {
  issueId: string;
  /** The one to edit. Without it, a new one is added. */
  item?: ActionItem;
  onClose: () => void;
}

export function ActionItemDialog({ issueId, item, onClose }: Props) {
  const members = useQuery(queries.members()).data?.items ?? [];
  const [firstDay] = useState(() => dayOf(item?.dueAt ?? Date.now() + WEEK_MS));
  const draft = useDraft(`action-item.${item?.id ?? issueId}`, {
    title: item?.title ?? '',
    ownerId: item?.owner?.id ?? '',
    day: firstDay,
  });
  const { field } = draft;
  const { title, ownerId, day } = draft.values;
  const finish = () => {
    draft.forget();
    onClose();
  };
  const submission = useSubmit(
    Checked,
    (body) =>
      item
        ? call(api.changeActionItem, { params: { id: item.id }, body })
        : call(api.addActionItem, { params: { id: issueId }, body }),
    finish,
  );
  const removal = useChange((id: string) => call(api.removeActionItem, { params: { id } }), finish);
  const owners = [...(item?.owner ? [item.owner] : []), ...members];
  const dueAt = item && day === firstDay ? item.dueAt : (endOfDay(day) ?? '');

  return (
    <Dialog title={item ? 'Edit the action item' : 'Add an action item'} onClose={onClose}>
      <Form
        submission={{ ...submission, problem: submission.problem ?? (removal.error && problemOf(removal.error)) }}
        submitLabel={item ? 'Save' : 'Add'}
        onSubmit={() => submission.submit({ title, dueAt, ownerId: ownerId || null })}
        aside={
          item && (
            <Button
              variant="quiet"
              className="mr-auto"
              pending={removal.isPending}
              onClick={() => removal.mutate(item.id)}
            >
              Remove
            </Button>
          )
        }
      >
        <TextField {...field.title} label="What is to be done" />
        <div className="grid gap-4 sm:grid-cols-2">
          <SelectField {...field.ownerId} label="Owner" options={{ '': 'Nobody yet', ...namesOf(owners) }} />
          <TextField {...field.day} name="dueAt" label="Due date" type="date" />
        </div>
      </Form>
    </Dialog>
  );
}
