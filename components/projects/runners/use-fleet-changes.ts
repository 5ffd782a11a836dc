import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import type { Runner } from '@/lib/contracts/team-runners';
import { isConnected } from './is-connected';

const SHOWING_WAITS = ['issue', 'issues', 'board'];

/** A runner that comes, goes or is allowed more changes why issues wait, but is no change to any of them. */
export function useFleetChanges(runners: Runner[] | undefined): void {
  const client = useQueryClient();
  const fleet =
    runners &&
    JSON.stringify(
      runners
        .filter(isConnected)
        .map(({ id, labels, version, online, projectCode }) => [id, labels, version, online, projectCode]),
    );
  const known = useRef(fleet);
  useEffect(() => {
    if (known.current !== undefined && known.current !== fleet) {
      for (const key of SHOWING_WAITS) void client.invalidateQueries({ queryKey: [key] });
    }
    known.current = fleet;
  }, [client, fleet]);
}
