import type { Issue, PhaseEntry } from '@/lib/contracts/issue';
import { PHASE_WORDS } from '@/lib/client/words';
import type { RequestedJob } from '@/lib/domain/vocabulary';

export const isLive = ({ state }: PhaseEntry) => state === 'queued' || state === 'running';

/** How long a phase waited for a runner and how long it worked, in milliseconds. This clock may lag the server's. */
export function spansOf({ queuedAt, startedAt, endedAt }: PhaseEntry, now: number) {
  const end = endedAt ? Date.parse(endedAt) : now;
  const start = startedAt ? Date.parse(startedAt) : end;
  return { waited: Math.max(0, start - Date.parse(queuedAt)), worked: Math.max(0, end - start) };
}

export function nameOf({ phase, optionId }: PhaseEntry, options: Issue['options']): string {
  if (phase === 'write' && optionId) return 'Revise a fix';
  const place = options.findIndex(({ id }) => id === optionId);
  if (phase === 'verify' && place >= 0 && options.length > 1) return `Full suite of option ${place + 1}`;
  if (phase !== 'prove' && phase !== 'review') return PHASE_WORDS[phase];
  return `${PHASE_WORDS[phase]} ${place < 0 ? 'an earlier option' : `option ${place + 1}`}`;
}

/** The last experiment or branch of a person, if the runner could not do it and the investigation has not started over. */
export function blockedRequest(phases: PhaseEntry[], kind: RequestedJob): PhaseEntry | null {
  const last = phases.findLast(({ phase }) => phase === kind || phase === 'reproduce');
  return last?.phase === kind && last.outcome === 'blocked' ? last : null;
}
