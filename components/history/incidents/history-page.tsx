import type { InfiniteData, UseInfiniteQueryResult } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { ShowMore } from '@/components/ui/lists';
import { Loaded } from '@/components/ui/loaded';
import { ErrorNotice } from '@/components/ui/notice';
import { Page } from '@/components/ui/page';
import { SearchBox } from '@/components/ui/search-box';
import { TabLinks } from '@/components/ui/tab-links';
import type { PageOf } from '@/lib/client/read';

const TABS = {
  '/incidents': { label: 'History', title: 'Incidents', noun: 'incident' },
  '/action-items': { label: 'Action items', title: 'Action items', noun: 'action item' },
  '/solutions': { label: 'Solutions', title: 'Solutions', noun: 'solution' },
};

interface Props<Item> {
  path: keyof typeof TABS;
  query: UseInfiniteQueryResult<InfiniteData<PageOf<Item>>>;
  /** The values of the filters, by which an empty list is told from one that nothing matches. */
  filter: object;
  empty: ReactNode;
  row: (item: Item) => ReactNode;
  actions?: ReactNode;
  /** The filters beside the search box. */
  children: ReactNode;
}

/** What the three lists of the history share. */
export function HistoryPage<Item>({ path, query, filter, empty, row, actions, children }: Props<Item>) {
  const { title, noun } = TABS[path];

  function list(items: Item[]) {
    if (items.length > 0) {
      return (
        <div className="grid gap-4">
          <ul className="card min-w-0 divide-y">{items.map(row)}</ul>
          {query.isFetchNextPageError && <ErrorNotice error={query.error} />}
          <ShowMore query={query} className="justify-self-center">
            Show more {noun}s
          </ShowMore>
        </div>
      );
    }
    if (!Object.values(filter).some(Boolean)) return empty;
    const clear = <ButtonLink href={path}>Clear filters</ButtonLink>;
    return (
      <EmptyState icon={SearchX} title={`No ${noun} matches`} actions={clear}>
        Try other words, or fewer filters.
      </EmptyState>
    );
  }

  return (
    <Page title={title} actions={actions}>
      <TabLinks
        label="History"
        className="-mt-2 border-b"
        tabs={Object.entries(TABS).map(([href, { label }]) => ({ href, label, current: href === path }))}
      />
      <div
        role="search"
        className="my-4 grid grid-cols-2 gap-2 max-sm:*:first:col-span-2 sm:flex sm:flex-wrap print:hidden"
      >
        <SearchBox label={`Search ${noun}s`} />
        {children}
      </div>
      <Loaded query={query} what={`list of ${noun}s`}>
        {({ pages }) => list(pages.flatMap(({ items }) => items))}
      </Loaded>
    </Page>
  );
}
