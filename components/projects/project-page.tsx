'use client';

import { useQuery } from '@tanstack/react-query';
import { SquareKanban, SquarePen } from 'lucide-react';
import { useParams } from 'next/navigation';
import { ButtonLink } from '@/components/ui/button';
import { Loaded } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';
import { InspectionSummary } from './inspection-summary';
import { PublicFormSwitch } from './public-form-switch';
import { RemoveProject } from './remove-project';
import { RepositoryAccess } from './repository-access';
import { SettingsForm } from './settings/settings-form';
import { WatchState } from './watch-state';

export function ProjectPage() {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(queries.project(id));
  const canReport = useCan('report');
  const actions = query.data && (
    <>
      <RemoveProject project={query.data} />
      <ButtonLink href={`/?project=${id}`} variant="quiet" icon={SquareKanban}>
        Issues
      </ButtonLink>
      {canReport && (
        <ButtonLink href={`/issues/new?project=${id}`} icon={SquarePen}>
          Report a bug in this project
        </ButtonLink>
      )}
    </>
  );
  return (
    <Page
      title={query.data?.name ?? 'Project'}
      parent={{ label: 'Projects', href: '/projects' }}
      width="form"
      actions={actions}
    >
      <Loaded query={query} what="project">
        {(project) => (
          <div className="space-y-8">
            <InspectionSummary project={project} />
            <RepositoryAccess project={project} />
            <PublicFormSwitch projectId={id} />
            <WatchState project={project} />
            <SettingsForm project={project} />
          </div>
        )}
      </Loaded>
    </Page>
  );
}
