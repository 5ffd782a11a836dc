import { Dialog } from '@/components/ui/dialog';
import { DraftState } from '@/components/ui/draft-state';
import { DIALOG_FOOTER, Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { useDraftForm } from '@/lib/client/use-draft-form';
import { AgentInput, type Agent } from '@/lib/contracts/agent';
import { api } from '@/lib/contracts/api';
import { KeyFields, ModelFields, PriceFields } from './agent-fields';
import { inputOf, keepsKey, NEW_AGENT, valuesOf } from './values';

export function AgentDialog({ agent, onClose }: { agent?: Agent; onClose: () => void }) {
  const { form, ...draft } = useDraftForm({
    name: `agent.${agent?.id ?? 'new'}`,
    initial: agent ? valuesOf(agent) : NEW_AGENT,
    shape: AgentInput,
    toBody: (values, fields) => inputOf(values, String(fields.get('key') ?? ''), agent),
    send: (body) =>
      agent ? call(api.changeAgent, { params: { id: agent.id }, body }) : call(api.createAgent, { body }),
    onDone: onClose,
  });
  return (
    <Dialog shape="large" title={agent ? `Edit ${agent.name}` : 'Add an agent'} onClose={onClose}>
      <Form {...form} submitLabel="Save agent" footerClassName={DIALOG_FOOTER} aside={<DraftState draft={draft} />}>
        <ModelFields {...draft} />
        <KeyFields {...draft} kept={keepsKey(draft.values, agent)} />
        <PriceFields {...draft} />
      </Form>
    </Dialog>
  );
}
