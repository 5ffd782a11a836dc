'use client';

import { WithProjects } from '@/components/projects/project-choice';
import { Page } from '@/components/ui/page';
import { ImportForm } from './import-form';

export function ImportBacklog() {
  return (
    <Page title="Import a backlog" parent={{ label: 'Board', href: '/' }}>
      <div className="mx-auto max-w-4xl">
        <WithProjects permission="report">{(projects) => <ImportForm projects={projects} />}</WithProjects>
      </div>
    </Page>
  );
}
