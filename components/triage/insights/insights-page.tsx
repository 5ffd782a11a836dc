'use client';

import { useQuery } from '@tanstack/react-query';
import { ChartColumn } from 'lucide-react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { SelectField } from '@/components/ui/fields';
import { Fetched } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { queries } from '@/lib/client/queries';
import { readLatest } from '@/lib/client/read';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { namesOf } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { Charts } from './charts';

const SPANS = { 7: 'Last 7 days', 30: 'Last 30 days', 90: 'Last 90 days', 365: 'Last year' };

export function InsightsPage() {
  const [projectId, setProject] = useUrlFilter('project');
  const [asked, setDays] = useUrlFilter('days');
  const days = Object.hasOwn(SPANS, asked) ? asked : '30';
  const projects = useQuery(queries.projects()).data?.items ?? [];
  const query = { days, projectId: projectId || undefined };
  // It reads every issue of the span, so its key is one that no live change refetches.
  const insights = readLatest(['insights', query], api.getInsights, { query });
  const filters = (
    <>
      <SelectField
        hideLabel
        name="project"
        label="Project"
        value={projectId}
        onChange={setProject}
        options={{ '': 'All projects', ...namesOf(projects) }}
      />
      <SelectField<string> hideLabel name="days" label="Span" value={days} onChange={setDays} options={SPANS} />
    </>
  );
  return (
    <Page title="Insights" actions={filters}>
      <Fetched query={insights} what="insights">
        {(data) =>
          data.filed > 0 || data.agents.length > 0 ? (
            <Charts insights={data} />
          ) : (
            <EmptyState
              icon={ChartColumn}
              title="No issue was filed in this span"
              actions={<ButtonLink href="/">Go to the board</ButtonLink>}
            >
              Once bugs have been through the method, this shows how long they took, where their causes lay and what
              they cost.
            </EmptyState>
          )
        }
      </Fetched>
    </Page>
  );
}
