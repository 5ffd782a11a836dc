import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { SelectField } from '@/components/ui/fields';
import { Loaded } from '@/components/ui/loaded';
import { PermittedForm } from '@/components/ui/permitted';
import { queries } from '@/lib/client/queries';
import { namesOf } from '@/lib/client/words';
import type { Project } from '@/lib/contracts/project';
import type { Permission } from '@/lib/domain/identity/permissions';
import { NoProjects } from './project-list';

/** A page's form that needs a permission and at least one project. */
export function WithProjects(props: { permission: Permission; children: (projects: Project[]) => ReactNode }) {
  const projects = useQuery(queries.projects());
  return (
    <PermittedForm permission={props.permission}>
      <Loaded query={projects} what="list of projects">
        {({ items }) => (items.length === 0 ? <NoProjects /> : props.children(items))}
      </Loaded>
    </PermittedForm>
  );
}

export function ProjectField({
  projects,
  ...field
}: {
  projects: Project[];
  value: string;
  onChange: (id: string) => void;
}) {
  return <SelectField name="projectId" label="Project" options={namesOf(projects)} {...field} />;
}
