import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hypothesisVerdict, likelihoods } from './hypothesis';
import { proofVerdict } from './proof';
import { recommend } from './recommendation';
import { severityOf } from '../issues/risk';
import { PROOF_RULES } from '../vocabulary';

describe('a hypothesis', () => {
  it.each([
    ['confirmed', 'absent', ['absent']],
    ['refuted', 'absent', ['absent', 'present']],
    ['refuted', 'present', ['absent']],
    ['inconclusive', 'present', ['present']],
    ['inconclusive', 'absent', ['broken']],
    ['inconclusive', 'absent', []],
    ['open', 'absent', null],
  ])('is %s when it predicts %s and the runs show %j', (verdict, expected, readings) => {
    expect(hypothesisVerdict([{ expected, readings }])).toBe(verdict);
  });

  it('shares 100% with its rivals', () => {
    const weights = fc.array(fc.double({ min: 0.001, max: 1000, noNaN: true }), { minLength: 1, maxLength: 9 });
    fc.assert(
      fc.property(weights, (given) => likelihoods(given).reduce((a, b) => a + b) === 100),
      { seed: 1 },
    );
  });
});

describe('a proof', () => {
  const clean = PROOF_RULES.map((rule) => ({ rule, result: 'passed', waived: false, readings: ['present', 'absent'] }));
  const plus = (result, waived = false) => proofVerdict([...clean, { rule: 'guard', result, waived, readings: [] }]);

  it('passes with concerns and waived blocks, but never with a failure', () => {
    expect([plus('concern'), plus('blocked', true)]).toEqual(['passed', 'passed']);
    expect([plus('blocked'), plus('failed'), plus('failed', true)]).toEqual(['failed', 'failed', 'failed']);
  });

  it.each(PROOF_RULES)('fails when nothing is recorded for the rule %s', (missing) => {
    expect(proofVerdict(clean.filter(({ rule }) => rule !== missing))).toBe('failed');
  });

  it('fails when no run shows the bug gone, whatever the checks say', () => {
    expect(proofVerdict(clean.map((line) => ({ ...line, readings: ['present'] })))).toBe('failed');
  });
});

describe('the recommendation', () => {
  const found = {
    id: 'found',
    proof: 'passed',
    byPerson: false,
    support: 'It restores the old behaviour.',
    concerns: 1,
  };

  it('is withheld from a found patch that has only its proof', () => {
    expect(
      recommend([
        { ...found, support: null },
        { ...found, proof: 'failed' },
      ]),
    ).toBeNull();
  });

  it('goes to the cleanest proof, then the earliest', () => {
    const mine = { ...found, id: 'mine', byPerson: true, support: null };
    expect(recommend([found, mine]).id).toBe('found');
    expect(recommend([found, { ...mine, concerns: 0 }]).id).toBe('mine');
  });
});

it.each([
  [8, 'critical'],
  [5, 'high'],
  [3, 'medium'],
  [2.9, 'low'],
])('a risk of %d is %s', (risk, severity) => {
  expect(severityOf({ userImpact: risk, systemRisk: risk, businessImpact: risk }, 'standard')).toBe(severity);
});
