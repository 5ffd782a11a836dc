/** The filters of the history's lists. Each lives in the URL. */
import { useQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { useEffect, useRef } from 'react';
import { CONTROL, SelectField } from '@/components/ui/fields';
import { queries } from '@/lib/client/queries';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { CATEGORY_WORDS, namesOf } from '@/lib/client/words';

/** A value that the URL holds and that is none of the known ones counts as no filter. */
export function useChoice<Value extends string>(name: string, known: readonly Value[]): Value | undefined {
  const [value] = useUrlFilter(name);
  return known.find((one) => one === value);
}

/** The values of the two filters that every list has. */
export const useCommonFilters = () => ({ q: useUrlFilter('q')[0], projectId: useUrlFilter('project')[0] });

interface ChoiceProps {
  name: string;
  label: string;
  /** What is shown with no filter. */
  any: string;
  options: Record<string, string>;
}

export function ChoiceFilter({ name, label, any, options }: ChoiceProps) {
  const [value, set] = useUrlFilter(name);
  return (
    <div className="min-w-0 sm:max-w-48">
      <SelectField name={name} label={label} hideLabel value={value} onChange={set} options={{ '': any, ...options }} />
    </div>
  );
}

export function ProjectFilter() {
  const options = namesOf(useQuery(queries.projects()).data?.items);
  return <ChoiceFilter name="project" label="Project" any="All projects" options={options} />;
}

export const CategoryFilter = () => (
  <ChoiceFilter name="category" label="Category" any="Any category" options={CATEGORY_WORDS} />
);

export function DayFilter({ name, label }: { name: string; label: string }) {
  const [day, set] = useUrlFilter(name);
  const input = useRef<HTMLInputElement>(null);
  // The URL lags behind typing, so it only overwrites the field when something else has changed it.
  useEffect(() => {
    if (input.current && input.current !== document.activeElement) input.current.value = day;
  }, [day]);
  return (
    <label className="flex min-w-0 items-center gap-1.5 text-muted">
      {label}
      <input
        ref={input}
        type="date"
        defaultValue={day}
        onChange={({ target }) => set(target.value)}
        className={clsx(CONTROL, 'h-8 min-w-0', day && 'text-ink')}
      />
    </label>
  );
}
