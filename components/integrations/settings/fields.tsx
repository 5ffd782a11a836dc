import { use } from 'react';
import { CheckField } from '@/components/ui/check-field';
import { SelectField, TextField, type TextFieldProps } from '@/components/ui/fields';
import { FormErrors } from '@/components/ui/form';
import type { Project } from '@/lib/contracts/project';
import { COMMAND, ANNOUNCEMENT_TOPICS, type ForgeKind } from '@/lib/domain/integrations/kinds';
import { projectOf, suggestionFor, type Values } from './values';
import { FORGE_WORDS, TOPIC_WORDS } from './words';

export interface FieldsProps {
  values: Values;
  set: (change: Partial<Values>) => void;
  projects: Project[];
  /** A secret is stored, and stays unless another is typed. */
  kept: boolean;
}

const namesOf = (projects: Project[]) => Object.fromEntries(projects.map(({ id, name }) => [id, name]));

const SecretField = ({ kept, ...field }: TextFieldProps & { kept: boolean }) => (
  <TextField
    code
    type="password"
    autoComplete="new-password"
    placeholder={kept ? 'Stored. Type to replace it' : undefined}
    {...field}
  />
);

const ProjectField = ({ values, set, projects }: FieldsProps) => (
  <SelectField
    name="projectId"
    label="Project"
    options={namesOf(projects)}
    value={projectOf(values, projects)?.id ?? ''}
    onChange={(projectId) => set({ projectId })}
  />
);

export function ForgeFields({ kind, ...props }: FieldsProps & { kind: ForgeKind }) {
  const { values, set, projects, kept } = props;
  const suggested = suggestionFor(kind, projectOf(values, projects));
  return (
    <>
      <ProjectField {...props} />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          code
          name="baseUrl"
          label="Server"
          hint="As a browser opens it."
          placeholder={suggested.baseUrl}
          value={values.baseUrl}
          onChange={(baseUrl) => set({ baseUrl })}
        />
        <TextField
          code
          name="repository"
          label="Repository"
          hint={suggested.repository ? 'Left empty, both follow the project’s git address.' : 'Such as acme/shop.'}
          placeholder={suggested.repository}
          value={values.repository}
          onChange={(repository) => set({ repository })}
        />
      </div>
      <SecretField name="token" label="Token" kept={kept} hint={FORGE_WORDS[kind].token} />
      <TextField
        name="label"
        label="Label"
        hint={`Whoever manages the repository’s issues sends one here with this label, or with a comment of ${COMMAND}.`}
        value={values.label}
        onChange={(label) => set({ label })}
      />
    </>
  );
}

export function SentryFields(props: FieldsProps) {
  return (
    <>
      <ProjectField {...props} />
      <SecretField
        name="secret"
        label="Client secret"
        kept={props.kept}
        hint="Of an internal integration in Sentry. If you have none yet, save without it to get the webhook’s address."
      />
    </>
  );
}

export function ListenerFields({ values, set, projects, kept }: FieldsProps) {
  const toSlack = values.kind === 'slack';
  const { topics } = values;
  const noTopic = use(FormErrors).topics && topics.length === 0;
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          name="name"
          label="Name"
          hint={toSlack ? 'Such as the channel’s.' : 'Such as the receiving service’s.'}
          value={values.name}
          onChange={(name) => set({ name })}
        />
        <SelectField
          name="projectId"
          label="Project"
          options={{ '': 'Every project', ...namesOf(projects) }}
          value={values.projectId}
          onChange={(projectId) => set({ projectId })}
        />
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
      <fieldset className="space-y-2">
        <legend className="font-medium">Tell it of</legend>
        {ANNOUNCEMENT_TOPICS.map((topic) => (
          <CheckField
            key={topic}
            {...TOPIC_WORDS[topic]}
            checked={topics.includes(topic)}
            onChange={(on) =>
              set({ topics: ANNOUNCEMENT_TOPICS.filter((each) => (each === topic ? on : topics.includes(each))) })
            }
          />
        ))}
        {noTopic && (
          <p role="alert" className="text-xs text-bad">
            Choose at least one.
          </p>
        )}
      </fieldset>
    </>
  );
}
