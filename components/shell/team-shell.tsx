'use client';

import { useQuery } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { Shell } from './shell';
import { rememberTeam } from '@/lib/client/tab-team';
import { teamQueries } from '@/lib/client/team-queries';
import { TEAM_HEADER, type Viewer } from '@/lib/contracts/team';

/** A reload, a download or a new tab should be in the team of the tab that is being used. */
const SIGNS_OF_USE = ['focus', 'pointerdown', 'keydown', 'beforeunload'];

/** Pins a tab to its team, and keeps the viewer's role as the server has it now. */
export function TeamShell({ opened, children }: { opened: Viewer; children: ReactNode }) {
  const viewer = useQuery({ ...teamQueries.viewer(), initialData: opened, refetchOnMount: false }).data;
  const teamId = viewer.team.id;

  useEffect(() => {
    const remember = () => rememberTeam(teamId);
    remember();
    const url = new URL(location.href);
    if (url.searchParams.has('team')) {
      url.searchParams.delete('team');
      history.replaceState(history.state, '', url);
    }
    const listening = new AbortController();
    for (const sign of SIGNS_OF_USE) addEventListener(sign, remember, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [teamId]);

  return (
    <Shell viewer={viewer}>
      <meta name={TEAM_HEADER} content={teamId} />
      {children}
    </Shell>
  );
}
