import { useSearchParams } from 'next/navigation';
import { AWAITED, COLUMNS, SORTS, type Column, type Sort } from '@/lib/domain/triage/board';
import { LANES, SEVERITIES, STATUSES, type Status } from '@/lib/domain/vocabulary';
import { SCOPES, statusesOf, type Scope } from './columns';

export const FACETS = ['project', 'status', 'severity', 'lane', 'assignee', 'label', 'awaited'] as const;
export type Facet = (typeof FACETS)[number];

const KNOWN: Partial<Record<Facet, readonly string[]>> = {
  status: STATUSES,
  severity: SEVERITIES,
  lane: LANES,
  awaited: AWAITED,
};

/** A column of the board, or the whole list. */
export interface CardListPlan {
  id: Column | 'list';
  statuses: Status[];
}

export interface BoardPlan {
  filter: Record<Facet | 'q', string>;
  sort: Sort;
  lists: CardListPlan[];
}

export const valuesOf = (list: string) => list.split(',').filter(Boolean);

/** What the address asks for. A value that means nothing is left out, so that an old link still opens. */
export function useBoardUrl() {
  const params = useSearchParams();
  const read = (name: string) => params.get(name) ?? '';
  const chosen = (facet: Facet) => valuesOf(read(facet)).filter((value) => KNOWN[facet]?.includes(value) ?? true);
  const facets = Object.fromEntries(FACETS.map((facet) => [facet, chosen(facet).join()])) as Record<Facet, string>;
  const filter = { ...facets, q: read('q') };
  const scope = (Object.keys(SCOPES) as Scope[]).find((name) => name === read('view')) ?? 'active';
  const sort = SORTS.find((name) => name === read('sort')) ?? 'newest';
  const isList = read('layout') === 'list';

  const statuses = filter.status
    ? STATUSES.filter((status) => chosen('status').includes(status))
    : statusesOf(SCOPES[scope].columns);
  const columns = COLUMNS.map((id) => ({ id, statuses: statusesOf([id]).filter((one) => statuses.includes(one)) }));
  const lists: CardListPlan[] = isList
    ? [{ id: 'list', statuses }]
    : columns.filter((list) => list.statuses.length > 0);
  return { plan: { filter, sort, lists }, scope, isList, filtered: Object.values(filter).some(Boolean) };
}
