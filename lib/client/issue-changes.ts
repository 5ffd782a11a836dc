/** For pages that fetch only the issue that changed, where the live stream would else refetch their whole query. */
const listeners = new Set<(id: string) => void>();

export function onIssueChange(listener: (id: string) => void) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const tellOfIssueChange = (id: string) => listeners.forEach((listener) => listener(id));
