import { ProjectField } from '@/components/projects/project-choice';
import { CheckGroup } from '@/components/ui/check-field';
import { SelectField, TextField, type TextFieldProps } from '@/components/ui/fields';
import type { Draft } from '@/lib/client/use-draft';
import { namesOf } from '@/lib/client/words';
import type { Project } from '@/lib/contracts/project';
import { COMMAND, ANNOUNCEMENT_TOPICS, type ForgeKind } from '@/lib/domain/integrations/kinds';
import { projectOf, suggestionFor, type Values } from './values';
import { FORGE_WORDS, TOPIC_WORDS } from './words';

export interface FieldsProps extends Pick<Draft<Values>, 'values' | 'field'> {
  projects: Project[];
  /** A secret is stored, and stays unless another is typed. */
  kept: boolean;
}

const SecretField = ({ kept, ...field }: TextFieldProps & { kept: boolean }) => (
  <TextField
    code
    type="password"
    autoComplete="new-password"
    placeholder={kept ? 'Stored. Type to replace it' : undefined}
    {...field}
  />
);

const OwnProject = ({ values, field, projects }: FieldsProps) => (
  <ProjectField {...field.projectId} projects={projects} value={projectOf(values, projects)?.id ?? ''} />
);

export function ForgeFields({ kind, ...props }: FieldsProps & { kind: ForgeKind }) {
  const { values, field, projects, kept } = props;
  const suggested = suggestionFor(kind, projectOf(values, projects));
  return (
    <>
      <OwnProject {...props} />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          {...field.baseUrl}
          code
          label="Server"
          hint="As a browser opens it."
          placeholder={suggested.baseUrl}
        />
        <TextField
          {...field.repository}
          code
          label="Repository"
          hint={suggested.repository ? 'Left empty, both follow the project’s git address.' : 'Such as acme/shop.'}
          placeholder={suggested.repository}
        />
      </div>
      <SecretField name="token" label="Token" kept={kept} hint={FORGE_WORDS[kind].token} />
      <TextField
        {...field.label}
        label="Label"
        hint={`Whoever manages the repository’s issues sends one here with this label, or with a comment of ${COMMAND}.`}
      />
    </>
  );
}

export function SentryFields(props: FieldsProps) {
  return (
    <>
      <OwnProject {...props} />
      <SecretField
        name="secret"
        label="Client secret"
        kept={props.kept}
        hint="Of an internal integration in Sentry. If you have none yet, save without it to get the webhook’s address."
      />
    </>
  );
}

export function ListenerFields({ values, field, projects, kept }: FieldsProps) {
  const toSlack = values.kind === 'slack';

  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          {...field.name}
          label="Name"
          hint={toSlack ? 'Such as the channel’s.' : 'Such as the receiving service’s.'}
        />
        <SelectField {...field.projectId} label="Project" options={{ '': 'Every project', ...namesOf(projects) }} />
      </div>
      <SecretField
        name="url"
        label="Address"
        kept={kept}
        hint={
          toSlack
            ? 'The URL of an incoming webhook of a Slack app.'
            : 'Events are posted there, signed as Standard Webhooks.'
        }
      />
      <CheckGroup
        {...field.topics}
        label="Events to send"
        options={ANNOUNCEMENT_TOPICS}
        words={TOPIC_WORDS}
        ifNone="Choose at least one."
      />
    </>
  );
}
