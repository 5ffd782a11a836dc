import type { QueryClient, QueryKey } from '@tanstack/react-query';
import type { Change } from '@/lib/contracts/team';

/** A busy runner reports many changes a second; this pause turns each burst into one fetch. */
const PAUSE_MS = 250;

export function keysOf({ topic, id }: Change): QueryKey[] {
  switch (topic) {
    case 'issue':
      // What its agents spend counts against the team's budget.
      return [['issue', id], ['issues'], ['team'], ['runners']];
    case 'log':
      return [['log', id]];
    case 'project':
      return [['projects'], ['agents'], ['runners']];
    case 'runner':
      return [['runners']];
    case 'inbox':
      return [['inbox'], ['issues', 'inbox']];
    case 'view':
      return [['views']];
    case 'member':
      return [['viewer'], ['members'], ['account'], ['tokens'], ['runners']];
    case 'integration':
      return [['integrations']];
    case 'agent':
      return [['agents'], ['team']];
  }
}

/** Fetches again what a key names: one fetch at a time, and always one that began after the last request for it. */
export function createRefresher(client: QueryClient) {
  const refreshing = new Set<string>();
  const wanted = new Set<string>();

  return async function refresh(queryKey: QueryKey) {
    const name = JSON.stringify(queryKey);
    wanted.add(name);
    if (refreshing.has(name)) return;
    refreshing.add(name);
    while (wanted.delete(name)) {
      // A fetch that is under way may have been answered before the change, so it is awaited and then repeated.
      await client.refetchQueries({ queryKey, fetchStatus: 'fetching' }, { cancelRefetch: false });
      await client.invalidateQueries({ queryKey }, { cancelRefetch: false });
      await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    }
    refreshing.delete(name);
  };
}
