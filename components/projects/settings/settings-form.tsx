import { DraftState } from '@/components/ui/draft-state';
import { Form, STICKY_FOOTER } from '@/components/ui/form';
import { Group } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { fieldsOf } from '@/lib/client/fields';
import { useDraftForm } from '@/lib/client/use-draft-form';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { ProjectChange, type Project } from '@/lib/contracts/project';
import { RepositoryFields } from '../repository-fields';
import { AgentFields } from './agent-fields';
import { agentsOf, agentValuesOf } from './agent-values';
import { CommandFields } from './command-fields';
import { LimitFields } from './limit-fields';
import { MethodFields } from './method-fields';
import { ApprovalFields, ShippingFields } from './rule-fields';
import { rulesOf, ruleValuesOf } from './rule-values';
import { Secrets } from './secrets';
import { ServiceFields, VariableFields } from './surroundings-fields';
import { settingsOf, valuesOf } from './values';

export function SettingsForm({ project }: { project: Project }) {
  const editable = useCan('configure');
  const { form, saved, ...draft } = useDraftForm({
    name: `project.${project.id}`,
    initial: { ...valuesOf(project), ...agentValuesOf(project), ...ruleValuesOf(project.rules) },
    shape: ProjectChange,
    toBody: (values) => ({
      name: values.name,
      repoUrl: values.repoUrl,
      branch: values.branch.trim() || null,
      settings: settingsOf(values),
      rules: rulesOf(values),
      ...agentsOf(values),
    }),
    send: (body) => call(api.changeProject, { params: { id: project.id }, body }),
  });
  // Errors come back under the part of the body that holds the field.
  const settings = fieldsOf(draft.values, draft.set, 'settings.');
  const rules = fieldsOf(draft.values, draft.set, 'rules.');

  return (
    <>
      <Form
        {...form}
        submitLabel="Save settings"
        footerClassName={editable && (draft.edited || saved) ? STICKY_FOOTER : 'hidden'}
        aside={<DraftState draft={draft} saved={saved} />}
      >
        <fieldset disabled={!editable} className="min-w-0 space-y-8">
          <Group title="General">
            <RepositoryFields field={draft.field} />
          </Group>
          <Group title="Commands" hint="What you set here wins over .inquest.yml, which wins over what is detected.">
            <CommandFields field={settings} found={project.inspection?.commands ?? {}} />
          </Group>
          <Group title="Coding agent" hint="It works beside the built-in investigator, and is held to the same proof.">
            <AgentFields {...draft} />
          </Group>
          <Group title="Approval" hint="Rules are set only here, so a repository cannot approve changes to itself.">
            <ApprovalFields field={rules} />
          </Group>
          <Group title="Hotfixes, reports and the watch">
            <ShippingFields field={rules} />
          </Group>
          <Group title="Environment" hint="Variables for every command. Keep passwords and keys under Secrets.">
            <VariableFields field={settings} />
          </Group>
          <Group title="Application and services" hint="Started beside a run, on the sandbox’s own loopback.">
            <ServiceFields field={settings} />
          </Group>
          <Group title="Limits" hint="What is left empty comes from .inquest.yml, or is the default.">
            <LimitFields field={settings} />
            <MethodFields {...rules.method} />
          </Group>
        </fieldset>
      </Form>
      {editable && <Secrets project={project} />}
    </>
  );
}
