import { expect, it, vi } from 'vitest';
import { LIMITS } from '@/lib/domain/defaults';
import { createRedactor } from '../job/redaction/create-redactor';
import { createOutbox } from './outbox';
import { redactMessage } from '../job/redact-message';

it('sends every event once, in order and numbered, with logs cut to the size that the app takes', async () => {
  const received = [];
  const outbox = createOutbox(async (from, events) => {
    expect(from).toBe(received.length);
    received.push(...events);
  }, expect.unreachable);
  const long = 'x'.repeat(2.5 * LIMITS.logChunk);
  for (let step = 0; step < 700; step++) outbox.record({ type: 'progress', text: `${step},` });
  outbox.record({ type: 'log', text: long });
  await outbox.flush();

  expect(received.map(({ text }) => text).join('')).toBe(`${[...Array(700).keys()]},${long}`);
  expect(Math.max(...received.map(({ text }) => text.length))).toBe(LIMITS.logChunk);
});

it('does not let a job finish whose events were refused', async () => {
  const onFailure = vi.fn();
  const outbox = createOutbox(() => Promise.reject(new Error('stale')), onFailure);
  outbox.record({ type: 'progress', text: 'Working' });
  await expect(outbox.flush()).rejects.toThrow('stale');
  expect(onFailure).toHaveBeenCalledOnce();
});

it('hides a secret in prose, but leaves a patch as it must be applied', () => {
  const message = { tried: 'Saw hunter22.', proposals: [{ cons: ['Prints hunter22'], patch: '+hunter22' }] };
  expect(redactMessage(message, createRedactor(['hunter22']))).toEqual({
    tried: 'Saw [redacted].',
    proposals: [{ cons: ['Prints [redacted]'], patch: '+hunter22' }],
  });
});
