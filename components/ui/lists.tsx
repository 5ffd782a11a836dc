import type { UseInfiniteQueryResult, UseQueryOptions } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from './button';
import { Fetched } from './loaded';

interface Props<Item> {
  query: UseQueryOptions<{ items: Item[] }>;
  /** What is being loaded, as a noun without an article. */
  what: string;
  /** A sentence, or an `EmptyState`. */
  empty?: ReactNode;
  children: (item: Item, index: number, items: Item[]) => ReactNode;
}

/** The items of a query, as the rows of a card. */
export function FetchedList<Item>({ query, what, empty, children }: Props<Item>) {
  return (
    <Fetched query={query} what={what} rows={1}>
      {({ items }) =>
        items.length > 0 ? (
          <ul className="card divide-y">{items.map(children)}</ul>
        ) : (
          <div className={typeof empty === 'string' ? 'card p-4 text-muted' : 'card'}>{empty}</div>
        )
      }
    </Fetched>
  );
}

interface ShowMoreProps {
  query: UseInfiniteQueryResult<unknown>;
  className?: string;
  children: ReactNode;
}

export function ShowMore({ query, className = 'w-full', children }: ShowMoreProps) {
  if (!query.hasNextPage) return null;
  return (
    <Button className={className} pending={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
      {children}
    </Button>
  );
}
