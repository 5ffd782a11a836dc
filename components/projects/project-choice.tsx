import type { ReactNode } from 'react';
import { SelectField } from '@/components/ui/fields';
import { Fetched } from '@/components/ui/loaded';
import { PermittedForm } from '@/components/ui/permitted';
import type { Binding } from '@/lib/client/fields';
import { queries } from '@/lib/client/queries';
import { namesOf } from '@/lib/client/words';
import type { Project } from '@/lib/contracts/project';
import type { Permission } from '@/lib/domain/identity/permissions';
import { NoProjects } from './project-list';

/** A page's form that needs a permission and at least one project. */
export function WithProjects(props: { permission: Permission; children: (projects: Project[]) => ReactNode }) {
  return (
    <PermittedForm permission={props.permission}>
      <Fetched query={queries.projects()} what="list of projects">
        {({ items }) => (items.length === 0 ? <NoProjects /> : props.children(items))}
      </Fetched>
    </PermittedForm>
  );
}

export function ProjectField({ projects, ...field }: { projects: Project[] } & Omit<Binding<string>, 'name'>) {
  return <SelectField name="projectId" label="Project" options={namesOf(projects)} {...field} />;
}
