'use client';

import { useQuery } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { queries } from '@/lib/client/queries';
import { rememberTeam } from '@/lib/client/tab-team';
import { POLL_SECONDS, useLiveUpdates } from '@/lib/client/use-live-updates';
import { ViewerContext } from '@/lib/client/viewer';
import { TEAM_HEADER, type Viewer } from '@/lib/contracts/team';
import { RunnerNotice } from './runner-notice';
import { ShortcutHelp } from './shortcut-help';
import { Sidebar } from './sidebar';

/** A reload, a download or a new tab should be in the team of the tab that is being used. */
const SIGNS_OF_USE = ['focus', 'pointerdown', 'keydown', 'beforeunload'];

/** Pins a tab to its team, and keeps the viewer's role as the server has it now. */
export function TeamShell({ opened, children }: { opened: Viewer; children: ReactNode }) {
  const viewer = useQuery({ ...queries.viewer(), initialData: opened, refetchOnMount: false }).data;
  const teamId = viewer.team.id;
  const live = useLiveUpdates();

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
    <ViewerContext value={viewer}>
      <a href="#content" className="card fixed top-2 left-2 z-50 px-3 py-2 not-focus:sr-only">
        Skip to the content
      </a>
      <div className="flex min-h-dvh flex-col lg:flex-row print:block">
        <Sidebar />
        <main id="content" className="flex min-w-0 flex-1 flex-col print:block">
          {live === 'off' ? (
            <Notice banner tone="warn" title="Live updates are off.">
              This page refreshes every {POLL_SECONDS} seconds until the connection is back.
            </Notice>
          ) : (
            <RunnerNotice />
          )}
          <meta name={TEAM_HEADER} content={teamId} />
          {children}
        </main>
      </div>
      <ShortcutHelp />
    </ViewerContext>
  );
}
