import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { api } from '@/lib/contracts/api';
import { Change } from '@/lib/contracts/team';
import { tellOfIssueChange } from './issue-changes';
import { createRefresher, keysOf } from './refresher';
import { tabTeam } from './tab-team';

export const POLL_SECONDS = 5;
const EVERYTHING: readonly unknown[] = [];

function onVisibilityChange(notify: () => void) {
  document.addEventListener('visibilitychange', notify);
  return () => document.removeEventListener('visibilitychange', notify);
}

export type LiveState = 'connecting' | 'on' | 'off';

/** Keeps every query fresh from the live stream, and by polling while there is no stream. */
export function useLiveUpdates(): LiveState {
  const client = useQueryClient();
  const [state, setState] = useState<LiveState>('connecting');
  // Browsers allow six connections to a host, so hidden tabs give theirs up.
  const visible = useSyncExternalStore(
    onVisibilityChange,
    () => !document.hidden,
    () => true,
  );

  useEffect(() => {
    if (!visible) return;
    const refresh = createRefresher(client);

    function listen() {
      const source = new EventSource(`${api.watch.path}?team=${tabTeam()}`);
      source.onopen = () => {
        setState('on');
        void refresh(EVERYTHING);
      };
      source.onerror = () => setState('off');
      source.onmessage = (message: MessageEvent<string>) => {
        const change = Change.safeParse(JSON.parse(message.data));
        if (!change.success) return;
        keysOf(change.data).forEach((key) => void refresh(key));
        if (change.data.topic === 'issue') tellOfIssueChange(change.data.id);
      };
      return source;
    }

    let stream = listen();
    const poll = setInterval(() => {
      if (stream.readyState === EventSource.OPEN) return;
      setState('off');
      void refresh(EVERYTHING);
      // The browser reconnects after a lost connection, but not after a refusal.
      if (stream.readyState === EventSource.CLOSED) stream = listen();
    }, POLL_SECONDS * 1000);

    // A connection over a network that has gone can look open for minutes, so a change of network tries a new one.
    function reconnect() {
      stream.close();
      stream = listen();
    }
    window.addEventListener('offline', reconnect);
    window.addEventListener('online', reconnect);

    return () => {
      window.removeEventListener('offline', reconnect);
      window.removeEventListener('online', reconnect);
      clearInterval(poll);
      stream.close();
    };
  }, [client, visible]);

  return state;
}
