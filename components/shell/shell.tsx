'use client';

import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { POLL_SECONDS, useLiveUpdates } from '@/lib/client/use-live-updates';
import { ViewerContext } from '@/lib/client/viewer';
import type { Viewer } from '@/lib/contracts/team';
import { RunnerNotice } from './runner-notice';
import { ShortcutHelp } from './shortcut-help';
import { Sidebar } from './sidebar';

export function Shell({ viewer, children }: { viewer: Viewer; children: ReactNode }) {
  const live = useLiveUpdates();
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
          {children}
        </main>
      </div>
      <ShortcutHelp />
    </ViewerContext>
  );
}
