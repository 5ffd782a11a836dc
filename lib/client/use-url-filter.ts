import { useSearchParams } from 'next/navigation';

/** An empty value takes its filter away. */
export function setUrlFilters(values: Record<string, string>) {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(values)) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  history.replaceState(null, '', url);
}

/** One filter of a page, kept in its URL so that it can be shared and survives a reload. */
export function useUrlFilter(name: string): [string, (value: string) => void] {
  return [useSearchParams().get(name) ?? '', (value) => setUrlFilters({ [name]: value })];
}
