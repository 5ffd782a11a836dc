import { expect, it, onTestFinished, vi } from 'vitest';
import { ApiError } from '@/lib/contracts/errors';
import { runJob } from './run-job';
import { within } from './uplink';

/** Runs a job that is blocked at once, for an app that answers each call with the next of `failures`, if any. */
async function runAgainst(...failures) {
  const calls = [];
  async function call({ path }) {
    calls.push(path.split('/').at(-1));
    if (failures.length > 0) throw failures.shift();
  }
  const job = { kind: 'test_agent', id: 'job', attempt: 1 };
  return { ending: await runJob(job, call, { sampleOnly: true }, new AbortController().signal), calls };
}

it('sends a result again while the app is away', async () => {
  expect(await runAgainst(new Error('ECONNRESET'))).toEqual({ ending: 'blocked', calls: ['finish', 'finish'] });
});

it('hands a job back if its result is refused, unless it has gone to another runner', async () => {
  onTestFinished(vi.spyOn(console, 'error').mockImplementation(() => {}).mockRestore);
  const refused = await runAgainst(new ApiError('invalid', 'No.'));
  expect(refused).toEqual({ ending: 'handed back', calls: ['finish', 'release'] });
  const stale = await runAgainst(new ApiError('stale_attempt', 'No.'));
  expect(stale).toEqual({ ending: 'no longer wanted', calls: ['finish'] });
});

it('gives a call up at its time limit, or when its caller does', async () => {
  const silent = (_endpoint, _args, signal) =>
    new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  await expect(within(0.01, silent)({}, {})).rejects.toThrow('did not answer in 0.01 s');
  const stop = new AbortController();
  const waiting = within(60, silent)({}, {}, stop.signal);
  stop.abort(new Error('Stopped.'));
  await expect(waiting).rejects.toThrow('Stopped.');
});
