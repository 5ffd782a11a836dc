import type { Issue, PhaseEntry } from '@/lib/contracts/issue';
import { PHASE_WORDS } from '@/lib/client/words';

export const isLive = ({ state }: PhaseEntry) => state === 'queued' || state === 'running';

/** How long a phase waited for a runner and how long it worked, in milliseconds. This clock may lag the server's. */
export function spansOf({ queuedAt, startedAt, endedAt }: PhaseEntry, now: number) {
  const end = endedAt ? Date.parse(endedAt) : now;
  const start = startedAt ? Date.parse(startedAt) : end;
  return { waited: Math.max(0, start - Date.parse(queuedAt)), worked: Math.max(0, end - start) };
}

export function nameOf({ phase, optionId }: PhaseEntry, options: Issue['options']): string {
  if (phase === 'write' && optionId) return 'Revise a fix';
  if (phase !== 'prove' && phase !== 'review') return PHASE_WORDS[phase];
  const place = options.findIndex(({ id }) => id === optionId);
  return `${PHASE_WORDS[phase]} ${place < 0 ? 'an earlier option' : `option ${place + 1}`}`;
}
