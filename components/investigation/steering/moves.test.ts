import { expect, test } from 'vitest';
import type { NextStep } from '@/lib/contracts/issue';
import { STOP_REASONS, type StopReason } from '@/lib/domain/vocabulary';
import { nextStep } from '@/lib/domain/workflow/next-step';
import { offers } from '@/lib/domain/workflow/available-actions';
import { newWorkflow, stopFor } from '@/lib/domain/workflow/state';
import { offeredMoves, suggestedMoves } from './moves';

function stoppedBy(reason: StopReason): NextStep {
  const state = {
    ...newWorkflow('standard'),
    status: 'needs_human',
    completed: 'reproduce',
    stop: stopFor(reason),
  } as const;
  return { ...nextStep(state), ...offers(state), reason, runs: [], tried: [] };
}

test.each(STOP_REASONS)('an issue stopped by %s shows a maintainer a way on', (reason) => {
  const step = stoppedBy(reason);
  expect(suggestedMoves({ status: 'needs_human', nextStep: step }, offeredMoves(step, 'maintainer'))).not.toEqual([]);
});

test('a paused issue that has a fix to approve is not taken for one in triage', () => {
  const nextStep = { ...stoppedBy('checkpoint'), reason: null };
  expect(suggestedMoves({ status: 'awaiting_approval', nextStep }, offeredMoves(nextStep, 'owner'))).toEqual([]);
});

test('a viewer is offered nothing', () => {
  expect(STOP_REASONS.flatMap((reason) => offeredMoves(stoppedBy(reason), 'viewer'))).toEqual([]);
});

test('only a maintainer is offered to let a report past the gate', () => {
  expect(offeredMoves(stoppedBy('gate_escalated'), 'member')).not.toContain('start');
  expect(offeredMoves(stoppedBy('gate_escalated'), 'maintainer')).toContain('start');
});

test('only a maintainer is offered forensic mode', () => {
  expect(offeredMoves(stoppedBy('no_reproducer'), 'member')).not.toContain('forensic');
  expect(offeredMoves(stoppedBy('no_reproducer'), 'maintainer')).toContain('forensic');
});

test('only a maintainer is offered to extend a budget, and a member can go on without the agent', () => {
  expect(offeredMoves(stoppedBy('budget'), 'maintainer')).toContain('extend_budget');
  expect(offeredMoves(stoppedBy('budget'), 'member')).not.toContain('extend_budget');
  expect(offeredMoves(stoppedBy('budget'), 'member')).toContain('dismiss_agent');
});
