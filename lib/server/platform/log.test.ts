import { expect, it, onTestFinished, vi } from 'vitest';
import { log, logBackgroundFailure } from './log';

it('logs each cause of a background failure once a minute', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const written = vi.spyOn(log(), 'error').mockImplementation(() => {});
  const causes = () => written.mock.calls.map(([{ cause }]) => cause);
  const fail = (cause) => logBackgroundFailure('The job queue failed', new Error(cause));

  for (const cause of ['refused', 'refused', 'starting up', 'refused']) fail(cause);
  vi.advanceTimersByTime(59_000);
  fail('refused');
  expect(causes()).toEqual(['refused', 'starting up']);

  vi.advanceTimersByTime(1_000);
  fail('refused');
  expect(causes()).toEqual(['refused', 'starting up', 'refused']);
});
