import { useQuery, type UseQueryOptions } from '@tanstack/react-query';
import { CloudAlert, RotateCw, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { isRefusal, problemOf } from '@/lib/client/call';
import { Button, ButtonLink } from './button';
import { EmptyState } from './empty-state';

export function Skeleton({ rows = 4 }: { rows?: number }) {
  return (
    <div role="status" aria-label="Loading" className="animate-pulse space-y-3">
      <div className="h-5 w-1/3 rounded-md bg-hover" />
      {Array.from({ length: rows }, (_, row) => (
        <div key={row} className="h-14 rounded-lg bg-hover/60" />
      ))}
    </div>
  );
}

export function NotFound({ what }: { what: string }) {
  return (
    <EmptyState
      icon={SearchX}
      title={`This ${what} does not exist`}
      actions={<ButtonLink href="/">Go to the board</ButtonLink>}
    >
      The link may be mistyped, or it belongs to another team.
    </EmptyState>
  );
}

export function Failure({ title, retry, children }: { title: string; retry: () => void; children: string }) {
  return (
    <div role="alert">
      <EmptyState
        icon={CloudAlert}
        title={title}
        actions={
          <Button icon={RotateCw} onClick={retry}>
            Try again
          </Button>
        }
      >
        {children}
      </EmptyState>
    </div>
  );
}

interface Props<Data> {
  query: { data: Data | undefined; error: Error | null; refetch: () => unknown };
  /** What is being loaded, as a noun without an article. */
  what: string;
  /** How many rows stand in for it, unless it has a `skeleton` of its own. */
  rows?: number;
  skeleton?: ReactNode;
  children: (data: Data) => ReactNode;
}

/** The loading, missing and failed states of a query. Data that is already here stays through a failed refresh. */
export function Loaded<Data>({ query, what, rows, skeleton = <Skeleton rows={rows} />, children }: Props<Data>) {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return skeleton;
  if (isRefusal(query.error, 'not_found')) return <NotFound what={what} />;
  return (
    <Failure title={`The ${what} could not be loaded`} retry={() => query.refetch()}>
      {problemOf(query.error)}
    </Failure>
  );
}

/** `Loaded`, for a query whose data nothing else on the page needs. */
export function Fetched<Data>({ query, ...states }: Omit<Props<Data>, 'query'> & { query: UseQueryOptions<Data> }) {
  return <Loaded query={useQuery(query)} {...states} />;
}
