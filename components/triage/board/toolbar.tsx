import { List, SquareKanban, X } from 'lucide-react';
import { Button, IconButton } from '@/components/ui/button';
import { SelectField } from '@/components/ui/fields';
import { SearchBox } from '@/components/ui/search-box';
import { setUrlFilters } from '@/lib/client/use-url-filter';
import type { Sort } from '@/lib/domain/triage/board';
import { totalOf, type BoardData } from './board-data';
import { SCOPES, statusesOf } from './columns';
import { clearFilters, Filters } from './filters';
import { SavedViews } from './saved-views';
import { useBoardUrl } from './use-board-url';

const SORT_WORDS: Record<Sort, string> = {
  newest: 'Newest first',
  oldest: 'Oldest first',
  updated: 'Last changed',
  severity: 'Most severe',
};

const PRESSED = 'aspect-square px-0! aria-pressed:bg-hover aria-pressed:text-ink';

export function HeaderControls() {
  const { isList } = useBoardUrl();
  return (
    <>
      <div className="flex max-sm:order-last max-sm:w-full">
        <SearchBox label="Search issues" />
      </div>
      <SavedViews />
      <div role="group" aria-label="Layout" className="flex gap-0.5">
        <IconButton
          icon={SquareKanban}
          label="Columns"
          aria-pressed={!isList}
          className={PRESSED}
          onClick={() => setUrlFilters({ layout: '' })}
        />
        <IconButton
          icon={List}
          label="List"
          aria-pressed={isList}
          className={PRESSED}
          onClick={() => setUrlFilters({ layout: 'list' })}
        />
      </div>
    </>
  );
}

export function FilterBar({ data }: { data: BoardData | undefined }) {
  const { plan, scope, filtered } = useBoardUrl();
  const scopes = Object.entries(SCOPES).map(([name, { label, columns }]) => [
    name,
    data ? `${label} (${totalOf(data, statusesOf(columns)).toLocaleString('en')})` : label,
  ]);
  return (
    <div
      role="group"
      aria-label="Filters"
      className="relative flex items-center gap-x-0.5 gap-y-1 border-b px-4 py-1.5 max-sm:overflow-x-auto sm:flex-wrap sm:px-6"
    >
      {!plan.filter.status && (
        <div className="mr-2 shrink-0">
          <SelectField
            name="view"
            label="Show"
            hideLabel
            value={scope}
            onChange={(view) => setUrlFilters({ view: view === 'active' ? '' : view })}
            options={Object.fromEntries(scopes)}
          />
        </div>
      )}
      <Filters filter={plan.filter} />
      {filtered && (
        <Button small variant="quiet" icon={X} onClick={clearFilters}>
          Clear
        </Button>
      )}
      <div className="ml-auto shrink-0 pl-2">
        <SelectField
          name="sort"
          label="Order"
          hideLabel
          value={plan.sort}
          onChange={(sort) => setUrlFilters({ sort: sort === 'newest' ? '' : sort })}
          options={SORT_WORDS}
        />
      </div>
    </div>
  );
}
