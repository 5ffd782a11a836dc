'use client';

import { WithProjects } from '@/components/projects/project-choice';
import { Page } from '@/components/ui/page';
import { BugForm } from './bug-form';

export function ReportBug() {
  return (
    <Page title="Report a bug" parent={{ label: 'Board', href: '/' }}>
      <div className="mx-auto max-w-5xl">
        <WithProjects permission="report">{(projects) => <BugForm projects={projects} />}</WithProjects>
      </div>
    </Page>
  );
}
