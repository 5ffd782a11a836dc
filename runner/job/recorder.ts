import type { JobEvent } from '@/lib/contracts/runner-protocol';

/** Where a job reports what it does. Events are queued in order and redacted before they leave the runner. */
export interface Recorder {
  record(event: JobEvent): void;
}

export const logLine = (recorder: Recorder, text: string) => recorder.record({ type: 'log', text: `${text}\n` });

/** Shown beside the live phase, and kept in its log. */
export function showProgress(recorder: Recorder, text: string): void {
  recorder.record({ type: 'progress', text });
  logLine(recorder, `\x1b[1m${text}\x1b[0m`);
}

type Backing = Partial<Pick<Extract<JobEvent, { type: 'trail' }>, 'mark' | 'runIds'>>;

/** Puts what was checked, and what came of it, on the trail. */
export function recordTrail(recorder: Recorder, check: string, finding: string, backing: Backing = {}): void {
  recorder.record({ type: 'trail', check, finding, mark: null, runIds: [], ...backing });
}
