import { expect, it } from 'vitest';
import { howItEnded } from '@/lib/domain/investigation/run-ending';
import { signOfRun } from './run-sign';

const KILLED = { exitCode: null, signal: 'SIGKILL', timedOut: false, cap: null, reading: null };

it('names the cap, and not the signal, for a run that printed too much', () => {
  const flooded = { ...KILLED, cap: 'output' };
  expect(signOfRun(flooded).label).toBe('Too much output');
  expect(howItEnded(flooded)).toBe('was stopped for printing more than 64 MB of output');
  expect([signOfRun(KILLED).label, howItEnded(KILLED)]).toEqual(['Signal SIGKILL', 'was ended by SIGKILL']);
});
