import { Markdown } from '@/components/ui/code/markdown';
import { Disclosure } from '@/components/ui/disclosure';
import { DraftState } from '@/components/ui/draft-state';
import { TextField } from '@/components/ui/fields';
import { Form, STICKY_FOOTER } from '@/components/ui/form';
import { Group } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { playbookPath } from '@/lib/client/paths';
import { useDraftForm } from '@/lib/client/use-draft-form';
import { api } from '@/lib/contracts/api';
import { PlaybookInput, type Playbook } from '@/lib/contracts/playbook';
import { Matches, WITH_MATCHES } from './matches';
import { TriggerFields } from './trigger-fields';
import { NEW_PLAYBOOK, triggersOf, valuesOf } from './values';

/** With neither `edits` nor `copies`, it writes a new playbook from nothing. */
export function PlaybookForm({ edits, copies }: { edits?: Playbook; copies?: Playbook }) {
  const start = copies ? { ...copies, title: `${copies.title} (copy)` } : edits;
  const { form, ...draft } = useDraftForm({
    name: copies ? `playbook.copy.${copies.id}` : `playbook.${edits?.id ?? 'new'}`,
    initial: start ? valuesOf(start) : NEW_PLAYBOOK,
    shape: PlaybookInput,
    toBody: (values) => ({ ...values, triggers: triggersOf(values.triggers) }),
    send: (body) =>
      edits ? call(api.changePlaybook, { params: { id: edits.id }, body }) : call(api.createPlaybook, { body }),
    goTo: ({ id }) => playbookPath(id),
  });
  const { values, field } = draft;
  return (
    <Form {...form} submitLabel="Save playbook" footerClassName={STICKY_FOOTER} aside={<DraftState draft={draft} />}>
      <div className={WITH_MATCHES}>
        <div className="space-y-8">
          <Group title="Advice" hint="It goes into the prompt of each agent that works on a matching issue.">
            <TextField {...field.title} label="Title" />
            <TextField
              {...field.body}
              label="Text"
              code
              rows={8}
              hint="Markdown. Say how to spot, reproduce and fix this kind of bug, and what looks like a fix but is none."
            />
            {values.body.trim() && (
              <Disclosure summary="Preview">
                <Markdown>{values.body}</Markdown>
              </Disclosure>
            )}
          </Group>
          <Group title="Triggers" hint="Each that you fill in must match, by any one of its entries.">
            <TriggerFields {...field.triggers} />
          </Group>
        </div>
        <div className="xl:sticky xl:top-4">
          <Matches triggers={triggersOf(values.triggers)} />
        </div>
      </div>
    </Form>
  );
}
