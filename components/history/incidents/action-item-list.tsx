'use client';

import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { ListChecks } from 'lucide-react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { queries } from '@/lib/client/queries';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { namesOf } from '@/lib/client/words';
import { ACTION_ITEM_STATES, type ActionItem } from '@/lib/contracts/incident';
import { ActionItemRow } from './action-item-row';
import { ChoiceFilter, ProjectFilter, useChoice, useCommonFilters } from './filters';
import { HistoryPage } from './history-page';

const STATES = { overdue: 'Overdue', done: 'Done', all: 'Open and done' };

const row = (item: ActionItem) => <ActionItemRow key={item.id} item={item} withIssue />;

export function ActionItemList() {
  const filter = {
    ...useCommonFilters(),
    ownerId: useUrlFilter('owner')[0],
    state: useChoice('state', ACTION_ITEM_STATES),
  };
  const items = useInfiniteQuery(queries.actionItems({ ...filter, state: filter.state ?? 'open' }));
  const members = namesOf(useQuery(queries.members()).data?.items);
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
    <HistoryPage path="/action-items" query={items} filter={filter} empty={empty} row={row}>
      <ChoiceFilter name="state" label="State" any="Open" options={STATES} />
      <ChoiceFilter name="owner" label="Owner" any="Any owner" options={{ none: 'No owner', ...members }} />
      <ProjectFilter />
    </HistoryPage>
  );
}
