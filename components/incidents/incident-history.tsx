'use client';

import { useInfiniteQuery } from '@tanstack/react-query';
import { History, SearchX } from 'lucide-react';
import { Button, ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded } from '@/components/ui/loaded';
import { Notice } from '@/components/ui/notice';
import { Page } from '@/components/ui/page';
import { SearchBox } from '@/components/ui/search-box';
import { problemOf } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { IncidentRow } from './incident-row';

function NoIncidents({ searched }: { searched: boolean }) {
  return searched ? (
    <EmptyState
      icon={SearchX}
      title="No incident matches"
      actions={<ButtonLink href="/incidents">Clear the search</ButtonLink>}
    >
      Try a word from its title or its root cause.
    </EmptyState>
  ) : (
    <EmptyState icon={History} title="No incidents yet" actions={<ButtonLink href="/">Go to the board</ButtonLink>}>
      An incident opens when a bug is diagnosed, and keeps its cause and its fix for the next time.
    </EmptyState>
  );
}

export function IncidentHistory() {
  const [q] = useUrlFilter('q');
  const history = useInfiniteQuery(queries.incidents(q));
  return (
    <Page title="Incidents" actions={<SearchBox label="Search incidents" />}>
      <Loaded query={history} what="incident history">
        {({ pages }) => {
          const incidents = pages.flatMap(({ items }) => items);
          if (incidents.length === 0) return <NoIncidents searched={q !== ''} />;
          return (
            <div className="grid gap-4">
              <ul className="card min-w-0 divide-y">
                {incidents.map((incident) => (
                  <IncidentRow key={incident.id} incident={incident} />
                ))}
              </ul>
              {history.isFetchNextPageError && <Notice tone="bad">{problemOf(history.error)}</Notice>}
              {history.hasNextPage && (
                <Button
                  className="justify-self-center"
                  pending={history.isFetchingNextPage}
                  onClick={() => history.fetchNextPage()}
                >
                  Show older incidents
                </Button>
              )}
            </div>
          );
        }}
      </Loaded>
    </Page>
  );
}
