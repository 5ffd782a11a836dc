'use client';

import { useRouter } from 'next/navigation';
import { ButtonLink } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { Page, Section } from '@/components/ui/page';
import { PermittedForm } from '@/components/ui/permitted';
import { call } from '@/lib/client/call';
import { projectPath } from '@/lib/client/paths';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { NewProject } from '@/lib/contracts/project';
import { nameOfRepository, RepositoryFields } from './repository-fields';

function AddProjectForm() {
  const router = useRouter();
  const { values, field, forget } = useDraft('project', { name: '', repoUrl: '', branch: '' });
  const submission = useSubmit(
    NewProject,
    (body) => call(api.createProject, { body }),
    ({ id }) => {
      forget();
      router.push(projectPath(id));
    },
  );
  const { name, repoUrl, branch } = values;
  return (
    <Section
      title="Where is the code?"
      hint="A runner reads the repository and detects how to set it up and test it. You can edit that next."
    >
      <Form
        submission={submission}
        submitLabel="Add project"
        aside={
          <ButtonLink href="/projects" variant="quiet" onClick={forget}>
            Cancel
          </ButtonLink>
        }
        onSubmit={() =>
          submission.submit({
            repoUrl,
            name: name.trim() || nameOfRepository(repoUrl),
            branch: branch.trim() || undefined,
          })
        }
      >
        <div className="card p-4">
          <RepositoryFields values={values} field={field} autoFocus />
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
