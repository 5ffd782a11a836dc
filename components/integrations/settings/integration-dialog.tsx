import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { ChoiceCards } from '@/components/ui/choice-cards';
import { Dialog } from '@/components/ui/dialog';
import { DIALOG_FOOTER, Form } from '@/components/ui/form';
import { Loaded } from '@/components/ui/loaded';
import { Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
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
  const { values, field, forget } = useDraft(
    `integration.${integration?.id ?? 'new'}`,
    integration ? valuesOf(integration) : NEW_INTEGRATION,
  );
  const submission = useSubmit(
    integration ? IntegrationInput : NewInput,
    async (body) =>
      integration
        ? { ...(await call(api.changeIntegration, { params: { id: integration.id }, body })), secret: null }
        : call(api.createIntegration, { body }),
    (saved) => {
      forget();
      onSaved(saved);
    },
  );
  const kept = integration !== undefined && (integration.kind !== 'sentry' || integration.hasSecret);
  return (
    <Form
      submission={submission}
      submitLabel="Save integration"
      footerClassName={DIALOG_FOOTER}
      onSubmit={(fields) => {
        const secret = fields.get('token') ?? fields.get('secret') ?? fields.get('url') ?? '';
        submission.submit(inputOf(values, String(secret), projects));
      }}
    >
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
  const projects = useQuery(queries.projects());
  const [made, setMade] = useState<IntegrationWithSecret>();
  if (made) return <SetupDialog integration={made} secret={made.secret} onClose={onClose} />;
  const onSaved = (saved: IntegrationWithSecret) =>
    integration || saved.kind === 'slack' ? onClose() : setMade(saved);
  return (
    <Dialog shape="large" title={integration ? `Edit ${integration.name}` : 'Add an integration'} onClose={onClose}>
      <Loaded query={projects} what="list of projects">
        {({ items }) => <IntegrationForm integration={integration} projects={items} onSaved={onSaved} />}
      </Loaded>
    </Dialog>
  );
}
