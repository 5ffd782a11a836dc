'use client';

import { ButtonLink } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { Page, Section } from '@/components/ui/page';
import { PermittedForm } from '@/components/ui/permitted';
import { call } from '@/lib/client/call';
import { projectPath } from '@/lib/client/paths';
import { useDraftForm } from '@/lib/client/use-draft-form';
import { api } from '@/lib/contracts/api';
import { NewProject } from '@/lib/contracts/project';
import { nameOfRepository, RepositoryFields } from './repository-fields';

function AddProjectForm() {
  const { field, forget, form } = useDraftForm({
    name: 'project',
    initial: { name: '', repoUrl: '', branch: '' },
    shape: NewProject,
    toBody: ({ name, repoUrl, branch }) => ({
      repoUrl,
      name: name.trim() || nameOfRepository(repoUrl),
      branch: branch.trim() || undefined,
    }),
    send: (body) => call(api.createProject, { body }),
    goTo: ({ id }) => projectPath(id),
  });
  return (
    <Section
      title="Where is the code?"
      hint="A runner reads the repository and detects how to set it up and test it. You can edit that next."
    >
      <Form
        {...form}
        submitLabel="Add project"
        aside={
          <ButtonLink href="/projects" variant="quiet" onClick={forget}>
            Cancel
          </ButtonLink>
        }
      >
        <div className="card p-4">
          <RepositoryFields field={field} autoFocus />
        </div>
      </Form>
    </Section>
  );
}

export function AddProject() {
  return (
    <Page title="Add a project" parent={{ label: 'Projects', href: '/projects' }} width="form">
      <PermittedForm permission="configure">
        <AddProjectForm />
      </PermittedForm>
    </Page>
  );
}
