import { Check, TimerOff, X } from 'lucide-react';
import type { Sign } from '@/components/ui/badge';
import { READING_SIGNS } from '@/components/verdicts/signs';
import type { RunSummary } from '@/lib/contracts/evidence';

export function endingOf({ timedOut, exitCode, signal }: RunSummary): string {
  if (timedOut) return 'A time-out';
  return exitCode === null ? `Signal ${signal ?? 'unknown'}` : `Exit code ${exitCode}`;
}

/** What a run says about the bug, or else how it ended. */
export function signOfRun(run: RunSummary): Sign {
  if (run.timedOut) return { label: 'Timed out', tone: 'warn', icon: TimerOff };
  if (run.reading) return READING_SIGNS[run.reading];
  const label = endingOf(run);
  return run.exitCode === 0 ? { label, tone: 'good', icon: Check } : { label, tone: 'bad', icon: X };
}
