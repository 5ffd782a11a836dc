import { Dialog } from '@/components/ui/dialog';
import { DraftState } from '@/components/ui/draft-state';
import { DIALOG_FOOTER, Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
import { AgentInput, type Agent } from '@/lib/contracts/agent';
import { api } from '@/lib/contracts/api';
import { KeyFields, ModelFields, PriceFields } from './agent-fields';
import { inputOf, keepsKey, NEW_AGENT, valuesOf } from './values';

export function AgentDialog({ agent, onClose }: { agent?: Agent; onClose: () => void }) {
  const draft = useDraft(`agent.${agent?.id ?? 'new'}`, agent ? valuesOf(agent) : NEW_AGENT);
  const submission = useSubmit(
    AgentInput,
    (body) => (agent ? call(api.changeAgent, { params: { id: agent.id }, body }) : call(api.createAgent, { body })),
    () => {
      draft.forget();
      onClose();
    },
  );
  return (
    <Dialog shape="large" title={agent ? `Edit ${agent.name}` : 'Add an agent'} onClose={onClose}>
      <Form
        submission={submission}
        submitLabel="Save agent"
        footerClassName={DIALOG_FOOTER}
        aside={<DraftState draft={draft} />}
        onSubmit={(fields) => submission.submit(inputOf(draft.values, String(fields.get('key') ?? ''), agent))}
      >
        <ModelFields {...draft} />
        <KeyFields {...draft} kept={keepsKey(draft.values, agent)} />
        <PriceFields {...draft} />
      </Form>
    </Dialog>
  );
}
