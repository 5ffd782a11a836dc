import type { InfiniteData, UseInfiniteQueryResult } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { ShowMore } from '@/components/ui/lists';
import { Loaded } from '@/components/ui/loaded';
import { Notice } from '@/components/ui/notice';
import { problemOf } from '@/lib/client/call';
import type { PageOf } from '../queries';

interface Props<Item> {
  query: UseInfiniteQueryResult<InfiniteData<PageOf<Item>>>;
  /** One of its items, as a noun without an article. */
  what: string;
  /** The page's own address, if a filter is set. */
  unfiltered: string | false;
  empty: ReactNode;
  children: (item: Item) => ReactNode;
}

export function PagedList<Item>({ query, what, unfiltered, empty, children }: Props<Item>) {
  return (
    <Loaded query={query} what={`list of ${what}s`}>
      {({ pages }) => {
        const items = pages.flatMap((page) => page.items);
        if (items.length === 0 && !unfiltered) return empty;
        if (items.length === 0 && unfiltered) {
          const clear = <ButtonLink href={unfiltered}>Clear filters</ButtonLink>;
          return (
            <EmptyState icon={SearchX} title={`No ${what} matches`} actions={clear}>
              Try other words, or fewer filters.
            </EmptyState>
          );
        }
        return (
          <div className="grid gap-4">
            <ul className="card min-w-0 divide-y">{items.map(children)}</ul>
            {query.isFetchNextPageError && <Notice tone="bad">{problemOf(query.error)}</Notice>}
            <ShowMore query={query} className="justify-self-center">
              Show more {what}s
            </ShowMore>
          </div>
        );
      }}
    </Loaded>
  );
}
