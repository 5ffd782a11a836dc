'use client';

import { useQuery } from '@tanstack/react-query';
import { NoProjects } from '@/components/projects/project-list';
import { Loaded } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { PermittedForm } from '@/components/ui/permitted';
import { queries } from '@/lib/client/queries';
import { ImportForm } from './import-form';

export function ImportBacklog() {
  const projects = useQuery(queries.projects());
  return (
    <Page title="Import a backlog" parent={{ label: 'Board', href: '/' }}>
      <div className="mx-auto max-w-4xl">
        <PermittedForm permission="report">
          <Loaded query={projects} what="list of projects">
            {({ items }) => (items.length === 0 ? <NoProjects /> : <ImportForm projects={items} />)}
          </Loaded>
        </PermittedForm>
      </div>
    </Page>
  );
}
