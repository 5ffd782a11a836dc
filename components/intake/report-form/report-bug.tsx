'use client';

import { useQuery } from '@tanstack/react-query';
import { NoProjects } from '@/components/projects/project-list';
import { Loaded } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { PermittedForm } from '@/components/ui/permitted';
import { queries } from '@/lib/client/queries';
import { BugForm } from './bug-form';

export function ReportBug() {
  const projects = useQuery(queries.projects());
  return (
    <Page title="Report a bug" parent={{ label: 'Board', href: '/' }}>
      <div className="mx-auto max-w-5xl">
        <PermittedForm permission="report">
          <Loaded query={projects} what="list of projects">
            {({ items }) => (items.length === 0 ? <NoProjects /> : <BugForm projects={items} />)}
          </Loaded>
        </PermittedForm>
      </div>
    </Page>
  );
}
