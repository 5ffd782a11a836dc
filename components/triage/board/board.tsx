'use client';

import { useQuery } from '@tanstack/react-query';
import { FileUp, SearchX } from 'lucide-react';
import { TriageControls } from '@/components/triage/controls/triage-controls';
import { useCursor } from '@/components/triage/controls/use-cursor';
import { Button, ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded, Skeleton } from '@/components/ui/loaded';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';
import { STATUSES } from '@/lib/domain/vocabulary';
import { totalOf, type BoardData } from './board-data';
import { ColumnsView } from './columns-view';
import { clearFilters } from './filters';
import { ListView } from './list-view';
import { FilterBar, HeaderControls } from './toolbar';
import { useBoard } from './use-board';
import { useBoardUrl } from './use-board-url';
import { Welcome } from './welcome';

const NO_MATCH = (
  <EmptyState icon={SearchX} title="No issue matches" actions={<Button onClick={clearFilters}>Clear filters</Button>}>
    Try other words, or fewer filters.
  </EmptyState>
);

/** Its lists scroll by themselves, so it fills the window where other pages grow. */
export function Board() {
  const { plan, filtered } = useBoardUrl();
  const { query, data, triage, loadMore } = useBoard(plan);
  const cursor = useCursor(data?.lists.map(({ cards }) => cards) ?? []);
  const projects = useQuery(queries.projects()).data?.items ?? [];
  const canImport = useCan('report') && projects.length > 0;
  const isEmpty = data !== undefined && totalOf(data, STATUSES) === 0;
  const isNew = isEmpty && !filtered && !query.isPlaceholderData;

  function content(shown: BoardData) {
    if (isNew) {
      return (
        <div className="p-4 sm:p-6">
          <Welcome hasProjects={projects.length > 0} />
        </div>
      );
    }
    const View = shown.lists[0]?.id === 'list' ? ListView : ColumnsView;
    // The key takes the lists back to their top when the filter or the order changes.
    return isEmpty ? (
      NO_MATCH
    ) : (
      <View key={shown.name} data={shown} cursor={cursor} triage={triage} onMore={loadMore} />
    );
  }

  const skeleton = (
    <div className="flex gap-3 overflow-hidden px-4 py-3 *:min-w-52 *:flex-1 sm:px-6">
      {plan.lists.map(({ id }) => (
        <Skeleton key={id} rows={3} />
      ))}
    </div>
  );

  return (
    <>
      <div className="flex min-h-12 flex-wrap items-center gap-2 border-b px-4 py-1.5 sm:px-6">
        <h1 className="mr-auto font-semibold">Board</h1>
        {canImport && (
          <ButtonLink href="/import" variant="quiet" icon={FileUp}>
            <span className="max-sm:sr-only">Import</span>
          </ButtonLink>
        )}
        {!isNew && <HeaderControls />}
      </div>
      {!isNew && <FilterBar data={data} />}
      <div aria-busy={query.isPlaceholderData} className="relative min-h-80 flex-1">
        <Loaded query={{ ...query, data }} what="board" skeleton={skeleton}>
          {content}
        </Loaded>
      </div>
      <TriageControls triage={triage} subjects={cursor.targets} cursor={cursor} />
    </>
  );
}
