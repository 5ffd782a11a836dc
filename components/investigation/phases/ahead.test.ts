import { expect, test } from 'vitest';
import type { Phase } from '@/lib/domain/vocabulary';
import { phasesAhead } from './ahead';

const ahead = (begun: Phase[], rest: Partial<Parameters<typeof phasesAhead>[0]> = {}) =>
  phasesAhead({ begun, lane: 'standard', withAgent: true, approved: false, ...rest });

test('without an agent, none of its phases is promised', () => {
  expect(ahead([], { withAgent: false })).toEqual(['reproduce', 'diagnose', 'propose', 'prove', 'ship']);
});

test('a phase that came early is not promised again, and does not hide those that it overtook', () => {
  expect(ahead(['assess', 'reproduce', 'diagnose', 'propose', 'prove', 'review'])).toEqual([
    'write',
    'document',
    'ship',
  ]);
});

test('a rerun promises the later phases again', () => {
  const begun: Phase[] = ['reproduce', 'diagnose', 'propose', 'prove', 'diagnose'];
  expect(ahead(begun, { withAgent: false })).toEqual(['propose', 'prove', 'ship']);
});

test('the diagnose lane ends with the write-up', () => {
  expect(ahead(['assess'], { lane: 'diagnose' })).toEqual(['reproduce', 'diagnose', 'document']);
});

test('nothing is left once the approved fix is pushed', () => {
  expect(ahead(['reproduce', 'prove', 'ship'], { approved: true })).toEqual([]);
});
