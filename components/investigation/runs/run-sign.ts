import { Check, Gauge, TimerOff, X } from 'lucide-react';
import type { Sign } from '@/components/ui/badge';
import { READING_SIGNS } from '@/components/ui/verdict-signs';
import type { RunSummary } from '@/lib/contracts/evidence';
import { CAP_WORDS } from '@/lib/domain/runners/caps';

export function endingOf({ timedOut, cap, exitCode, signal }: RunSummary): string {
  if (timedOut) return 'A time-out';
  if (cap) return CAP_WORDS[cap].label;
  return exitCode === null ? `Signal ${signal ?? 'unknown'}` : `Exit code ${exitCode}`;
}

/** What a run says about the bug, or else how it ended. */
export function signOfRun(run: RunSummary): Sign {
  if (run.timedOut) return { label: 'Timed out', tone: 'warn', icon: TimerOff };
  if (run.cap && run.reading !== 'present') return { label: endingOf(run), tone: 'warn', icon: Gauge };
  if (run.reading) return READING_SIGNS[run.reading];
  const label = endingOf(run);
  return run.exitCode === 0 ? { label, tone: 'good', icon: Check } : { label, tone: 'bad', icon: X };
}
