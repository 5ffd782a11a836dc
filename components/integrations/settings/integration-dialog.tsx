import { useState } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { ChoiceCards } from '@/components/ui/choice-cards';
import { Dialog } from '@/components/ui/dialog';
import { DIALOG_FOOTER, Form } from '@/components/ui/form';
import { Fetched } from '@/components/ui/loaded';
import { Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useDraftForm } from '@/lib/client/use-draft-form';
import { api } from '@/lib/contracts/api';
import { IntegrationInput, type Integration, type IntegrationWithSecret } from '@/lib/contracts/integration';
import type { Project } from '@/lib/contracts/project';
import { INTEGRATION_KINDS, isForge, SERVICE_NAMES } from '@/lib/domain/integrations/kinds';
import { ForgeFields, ListenerFields, SentryFields, type FieldsProps } from './fields';
import { SetupDialog } from './setup-dialog';
import { inputOf, NEW_INTEGRATION, valuesOf } from './values';
import { KIND_HINTS } from './words';

const KINDS = INTEGRATION_KINDS.map((value) => ({ value, label: SERVICE_NAMES[value], hint: KIND_HINTS[value] }));

/** An edit may leave its secret as it is, so the shared shape cannot ask for one. */
const NewInput = IntegrationInput.superRefine((input, context) => {
  const lacks = 'topics' in input ? !input.url && 'url' : 'label' in input && !input.token && 'token';
  if (lacks) context.addIssue({ code: 'custom', path: [lacks], message: 'must not be empty' });
});

function Fields(props: FieldsProps) {
  const { kind } = props.values;
  if (kind === 'slack' || kind === 'webhook') return <ListenerFields {...props} />;
  if (props.projects.length === 0) {
    const add = (
      <ButtonLink small href="/projects/new">
        Add a project
      </ButtonLink>
    );
    return (
      <Notice tone="warn" action={add}>
        This integration belongs to a project, and the team has none yet.
      </Notice>
    );
  }
  return isForge(kind) ? <ForgeFields kind={kind} {...props} /> : <SentryFields {...props} />;
}

interface FormProps {
  integration?: Integration;
  projects: Project[];
  onSaved: (saved: IntegrationWithSecret) => void;
}

function IntegrationForm({ integration, projects, onSaved }: FormProps) {
  const { values, field, form } = useDraftForm({
    name: `integration.${integration?.id ?? 'new'}`,
    initial: integration ? valuesOf(integration) : NEW_INTEGRATION,
    shape: integration ? IntegrationInput : NewInput,
    toBody: (values, fields) =>
      inputOf(values, String(fields.get('token') ?? fields.get('secret') ?? fields.get('url') ?? ''), projects),
    send: async (body) =>
      integration
        ? { ...(await call(api.changeIntegration, { params: { id: integration.id }, body })), secret: null }
        : call(api.createIntegration, { body }),
    onDone: onSaved,
  });
  const kept = integration !== undefined && (integration.kind !== 'sentry' || integration.hasSecret);
  return (
    <Form {...form} submitLabel="Save integration" footerClassName={DIALOG_FOOTER}>
      {!integration && (
        <div className="max-sm:*:grid-cols-2 sm:*:grid-cols-3">
          <ChoiceCards {...field.kind} label="Service" choices={KINDS} />
        </div>
      )}
      {/* A secret that was typed for one service must not go to another. */}
      <Fields key={values.kind} values={values} field={field} projects={projects} kept={kept} />
    </Form>
  );
}

export function IntegrationDialog({ integration, onClose }: { integration?: Integration; onClose: () => void }) {
  const [made, setMade] = useState<IntegrationWithSecret>();
  if (made) return <SetupDialog integration={made} secret={made.secret} onClose={onClose} />;
  const onSaved = (saved: IntegrationWithSecret) =>
    integration || saved.kind === 'slack' ? onClose() : setMade(saved);
  return (
    <Dialog shape="large" title={integration ? `Edit ${integration.name}` : 'Add an integration'} onClose={onClose}>
      <Fetched query={queries.projects()} what="list of projects">
        {({ items }) => <IntegrationForm integration={integration} projects={items} onSaved={onSaved} />}
      </Fetched>
    </Dialog>
  );
}
