import { useState } from 'react';
import { DraftState } from '@/components/ui/draft-state';
import { Form, STICKY_FOOTER } from '@/components/ui/form';
import { Group } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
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
  const draft = useDraft(`project.${project.id}`, {
    ...valuesOf(project),
    ...agentValuesOf(project),
    ...ruleValuesOf(project.rules),
  });
  const [saved, setSaved] = useState(false);
  const submission = useSubmit(
    ProjectChange,
    (body) => call(api.changeProject, { params: { id: project.id }, body }),
    () => {
      draft.discard();
      setSaved(true);
    },
  );
  const { name, repoUrl, branch } = draft.values;

  return (
    <>
      <Form
        submission={submission}
        submitLabel="Save settings"
        footerClassName={editable && (draft.edited || saved) ? STICKY_FOOTER : 'hidden'}
        aside={<DraftState draft={draft} saved={saved} />}
        onSubmit={() =>
          submission.submit({
            name,
            repoUrl,
            branch: branch.trim() || null,
            settings: settingsOf(draft.values),
            rules: rulesOf(draft.values),
            ...agentsOf(draft.values),
          })
        }
      >
        <fieldset disabled={!editable} className="min-w-0 space-y-8">
          <Group title="General">
            <RepositoryFields {...draft} />
          </Group>
          <Group title="Commands" hint="What you set here wins over .inquest.yml, which wins over what is detected.">
            <CommandFields {...draft} found={project.inspection?.commands ?? {}} />
          </Group>
          <Group title="Coding agent" hint="It works beside the built-in investigator, and is held to the same proof.">
            <AgentFields {...draft} />
          </Group>
          <Group title="Approval" hint="Rules are set only here, so a repository cannot approve changes to itself.">
            <ApprovalFields {...draft} />
          </Group>
          <Group title="Hotfixes, reports and the watch">
            <ShippingFields {...draft} />
          </Group>
          <Group title="Environment" hint="Variables for every command. Keep passwords and keys under Secrets.">
            <VariableFields {...draft} />
          </Group>
          <Group title="Application and services" hint="Started beside a run, on the sandbox’s own loopback.">
            <ServiceFields {...draft} />
          </Group>
          <Group title="Limits" hint="What is left empty comes from .inquest.yml, or is the default.">
            <LimitFields {...draft} />
            <MethodFields {...draft} />
          </Group>
        </fieldset>
      </Form>
      {editable && <Secrets project={project} />}
    </>
  );
}
