import { useSearchParams } from 'next/navigation';

/** One filter of a page, kept in its URL so that it can be shared and survives a reload. */
export function useUrlFilter(name: string): [string, (value: string) => void] {
  const value = useSearchParams().get(name) ?? '';
  function set(next: string) {
    const url = new URL(location.href);
    if (next) url.searchParams.set(name, next);
    else url.searchParams.delete(name);
    history.replaceState(null, '', url);
  }
  return [value, set];
}
