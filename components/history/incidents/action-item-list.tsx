'use client';

import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { ListChecks } from 'lucide-react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchBox } from '@/components/ui/search-box';
import { teamQueries } from '@/lib/client/team-queries';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { namesOf } from '@/lib/client/words';
import { ACTION_ITEM_STATES } from '@/lib/contracts/incident';
import { ActionItemRow } from './action-item-row';
import { ChoiceFilter, ProjectFilter, useChoice } from './filters';
import { HistoryPage } from './history-page';
import { PagedList } from './paged-list';
import { historyQueries } from '../queries';

const STATES = { overdue: 'Overdue', done: 'Done', all: 'Open and done' };

export function ActionItemList() {
  const filter = {
    q: useUrlFilter('q')[0],
    projectId: useUrlFilter('project')[0],
    ownerId: useUrlFilter('owner')[0],
    state: useChoice('state', ACTION_ITEM_STATES),
  };
  const items = useInfiniteQuery(historyQueries.actionItems({ ...filter, state: filter.state ?? 'open' }));
  const members = namesOf(useQuery(teamQueries.members()).data?.items);
  const filters = (
    <>
      <SearchBox label="Search action items" />
      <ChoiceFilter name="state" label="State" any="Open" options={STATES} />
      <ChoiceFilter name="owner" label="Owner" any="Any owner" options={{ none: 'No owner', ...members }} />
      <ProjectFilter />
    </>
  );
  const empty = (
    <EmptyState
      icon={ListChecks}
      title="Nothing is owed"
      actions={<ButtonLink href="/incidents">Go to the incidents</ButtonLink>}
    >
      Add an action item on an incident or its postmortem. A hotfix brings two by itself.
    </EmptyState>
  );
  return (
    <HistoryPage path="/action-items" filters={filters}>
      <PagedList
        query={items}
        what="action item"
        unfiltered={Object.values(filter).some(Boolean) && '/action-items'}
        empty={empty}
      >
        {(item) => <ActionItemRow key={item.id} item={item} withIssue />}
      </PagedList>
    </HistoryPage>
  );
}
