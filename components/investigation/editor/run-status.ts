import type { EditorRun } from '@/lib/contracts/editor-api';

export const isUnderWay = (run: EditorRun | null) => run?.state === 'queued' || run?.state === 'running';

/** It has shown results, and none is a mistake of the code's own. */
export function hasChoice(run: EditorRun | null): boolean {
  const points = run?.result?.points ?? [];
  return points.length > 0 && !points.some(({ ownMistake }) => ownMistake);
}

/** One line on where the editor stands, and what to do next. */
export function statusOf(run: EditorRun | null, stale: boolean): string {
  if (run?.state === 'queued') return run.noRunner ? 'Waiting for a runner.' : 'Waiting for a free runner.';
  if (run?.state === 'running') return `${run.progress ?? 'Starting'}…`;
  if (run?.state === 'cancelled') return 'The run was cancelled.';
  if (run?.failure) return 'The code was not run.';
  const { points = [], problem = null, commit = '' } = run?.result ?? {};
  if (points.length === 0)
    return problem && !stale ? 'The code was not run.' : 'Write a call that goes wrong, and run it.';
  if (stale) return 'The code has changed. Run it to see its values.';
  const next = hasChoice(run) ? 'Choose the result that is wrong.' : 'Correct the code and run it again.';
  return `Ran at ${commit.slice(0, 7)}. ${next}`;
}
