import { expect, it } from 'vitest';
import { proofSigns } from './proof-sign';

const PASSED = { proofState: 'passed', fullSuite: null, checks: [{ result: 'passed' }] };
const labelsOf = (fields) => proofSigns({ ...PASSED, ...fields }).map(({ label }) => label);

it('names the concerns beside the verdict', () => {
  expect(labelsOf({})).toEqual(['Proof passed']);
  expect(labelsOf({ checks: [{ result: 'concern' }] })).toEqual(['Proof passed', '1 concern']);
});

it('does not call a proof passed once its full suite has failed', () => {
  expect(labelsOf({ fullSuite: { state: 'due' } })).toEqual(['Proof passed']);
  expect(labelsOf({ fullSuite: { state: 'failed' } })).toEqual(['Proof failed']);
});
