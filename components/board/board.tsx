'use client';

import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import { useState } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { SelectField } from '@/components/ui/fields';
import { Loaded, Skeleton } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { SearchBox } from '@/components/ui/search-box';
import { queries } from '@/lib/client/queries';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { Column, contentOf } from './column';
import { VIEWS, type ColumnPlan } from './columns';
import { Welcome } from './welcome';

const FIRST_CARDS = 25;
/** The most that the API gives of one status. */
const MOST_CARDS = 200;
const GRID = 'grid gap-3 md:auto-cols-[minmax(12rem,1fr)] md:grid-flow-col';

export function Board() {
  const [q] = useUrlFilter('q');
  const [projectId, setProjectId] = useUrlFilter('project');
  const [view, setView] = useUrlFilter('view');
  const [limit, setLimit] = useState(FIRST_CARDS);
  const projects = useQuery(queries.projects()).data?.items ?? [];
  const board = useQuery(queries.board({ q, projectId, limit }));

  const total = (plans: readonly ColumnPlan[]) =>
    plans.reduce((sum, plan) => sum + contentOf(plan, board.data?.columns ?? []).total, 0);
  const empty = total(VIEWS.active) + total(VIEWS.aside) === 0;
  const filtered = Boolean(q || projectId) || board.isPlaceholderData;
  const plans = view === 'aside' ? VIEWS.aside : VIEWS.active;

  const filters = (
    <div className="flex flex-wrap gap-2 max-sm:w-full max-sm:*:flex-1 max-sm:*:first:basis-full">
      <SearchBox label="Search issues" />
      <SelectField
        name="project"
        label="Project"
        hideLabel
        value={projectId}
        onChange={setProjectId}
        options={{ '': 'All projects', ...Object.fromEntries(projects.map(({ id, name }) => [id, name])) }}
      />
      <SelectField
        name="view"
        label="View"
        hideLabel
        value={view}
        onChange={setView}
        options={{ '': `Active (${total(VIEWS.active)})`, aside: `Set aside (${total(VIEWS.aside)})` }}
      />
    </div>
  );

  const skeleton = (
    <div className={GRID}>
      {plans.map(({ title }) => (
        <Skeleton key={title} rows={2} />
      ))}
    </div>
  );

  return (
    <Page title="Board" width="full" actions={(filtered || !empty) && filters}>
      <Loaded query={board} what="board" skeleton={skeleton}>
        {({ columns }) => {
          if (empty && !filtered) return <Welcome hasProjects={projects.length > 0} />;
          if (empty) {
            return (
              <EmptyState
                icon={SearchX}
                title="No issue matches"
                actions={<ButtonLink href="/">Clear filters</ButtonLink>}
              >
                Try other words, or another project.
              </EmptyState>
            );
          }
          return (
            <div className={`${GRID} relative overflow-x-auto md:h-full`}>
              {plans.map((plan) => (
                <Column
                  key={plan.title}
                  plan={plan}
                  columns={columns}
                  onMore={limit < MOST_CARDS ? () => setLimit(limit * 2) : undefined}
                />
              ))}
            </div>
          );
        }}
      </Loaded>
    </Page>
  );
}
