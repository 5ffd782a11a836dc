import { describe, expect, it } from 'vitest';
import { blocked, found, gone, issueIn, proposed, proved, ran, reviewed, written } from '@/test/support/workflow';
import { decideByRules } from './approval-rules';
import { hotfixConfidenceWarning } from './lanes';
import { nextStep } from './next-step';

const diagnosed = (lane, terms = {}, cause = {}) =>
  issueIn(lane, terms).end('reproduce', ran('reproduced')).end('diagnose', found(cause));
const proven = (lane, terms, cause, traits) =>
  diagnosed(lane, terms, cause).end('propose', proposed('a')).end('prove', proved('passed', traits));
const solid = { type: 'person_reviewed', optionId: 'a', review: 'solid' };

describe('a speedrun', () => {
  const permitted = { rules: { speedrunApproves: true } };

  it('is approved by its rule once it has a solid review', () => {
    const issue = proven('speedrun', permitted);
    expect(decideByRules(issue.state).objections).toEqual(['Nobody has reviewed it.']);
    expect(issue.send(solid).state).toMatchObject({ status: 'fixing', approval: { optionId: 'a', rule: 'speedrun' } });
  });

  it.each([
    [{}, {}, {}, /does not let a speedrun/],
    [permitted, { confidence: 75 }, {}, /75%, under 80%/],
    [permitted, { rivals: true }, {}, /Several causes/],
    [permitted, { publicInterface: true }, {}, /risk of the change is medium/],
    [permitted, {}, { files: 2 }, /risk of the change is medium/],
    [permitted, {}, { clean: false }, /concern or a waiver/],
    [permitted, {}, { stopgap: 'The cap is lost.' }, /only a stopgap/],
    [permitted, {}, { rejectedBefore: true }, /rejected the same change/],
  ])('waits for a person, and says why: case %#', (terms, cause, traits, objection) => {
    const { state } = proven('speedrun', terms, cause, traits).send(solid);
    expect(state.status).toBe('awaiting_approval');
    expect(decideByRules(state).objections).toEqual([expect.stringMatching(objection)]);
  });

  it('leaves the choice between two good options to a person', () => {
    const issue = diagnosed('standard', permitted)
      .end('propose', proposed('a', 'b'))
      .end('prove', proved('passed'))
      .end('prove', proved('passed'));
    issue
      .send(solid)
      .send({ ...solid, optionId: 'b' })
      .send({ type: 'lane', lane: 'speedrun' });
    expect(decideByRules(issue.state).objections).toEqual([expect.stringContaining('trade-off')]);
  });

  it('can take over from a pause of another lane', () => {
    const issue = issueIn('guided').end('reproduce', ran('reproduced'));
    expect(issue.send({ type: 'lane', lane: 'speedrun' }).phases()).toEqual(['diagnose']);
  });
});

it('the low-risk rule approves in the standard lane, and never in the guided one', () => {
  const terms = { rules: { autoApprove: true } };
  expect(proven('standard', terms).send(solid).state.approval.rule).toBe('low_risk');
  expect(proven('standard', terms).send({ type: 'lane', lane: 'guided' }).send(solid).state.approval).toBeNull();
});

describe('the quick lane', () => {
  it.each([
    ['low confidence', () => diagnosed('quick', {}, { confidence: 30 }), 'investigating'],
    ['three files', () => proven('quick', {}, {}, { files: 3 }), 'awaiting_approval'],
    ['two components', () => proven('quick', {}, {}, { files: 2, components: 2 }), 'awaiting_approval'],
    [
      'two failures',
      () =>
        diagnosed('quick')
          .end('propose', proposed('a', 'b'))
          .end('prove', proved('failed'))
          .end('prove', proved('failed')),
      'investigating',
    ],
  ])('stops on %s, and the standard lane goes on', (_, reach, status) => {
    const issue = reach();
    expect(issue.state).toMatchObject({ status: 'needs_human', stop: { reason: 'outgrown' } });
    expect(issue.send({ type: 'approved', optionId: 'a' }).last.refusal).toBeTruthy();
    expect(issue.send({ type: 'lane', lane: 'standard' }).state.status).toBe(status);
    expect(issue.state.stop?.reason).not.toBe('outgrown');
  });
});

it('no cancel and retry carries the work past a lane’s pause', () => {
  const issue = diagnosed('diagnose')
    .send({ type: 'option_added', optionId: 'mine' })
    .send({ type: 'cancel' })
    .send({ type: 'retry' });
  expect(issue.phases()).toEqual(['prove']);
  expect(issue.end('prove', proved('failed')).state.stop.reason).toBe('diagnosed');
});

describe('a hotfix', () => {
  const smoked = () =>
    diagnosed('hotfix', { rules: { productionRef: 'production' } }, { confidence: 65 })
      .end('propose', proposed('a'))
      .end('prove', proved('passed', { clean: false }, { smoke: true }));
  const pushed = () => smoked().send({ type: 'approved', optionId: 'a' }).end('ship', { type: 'shipped' });

  it('is approved on smoke tests and a person’s word, while the full suite runs on, and is then taken to the default branch', () => {
    expect(hotfixConfidenceWarning(smoked().state)).toMatch(/65%.*90%/);
    const issue = pushed();
    expect(issue.phases()).toEqual(['verify', 'port']);
    issue.end('port', proved('passed')).end('ship_port', { type: 'shipped' });
    expect(nextStep(issue.state).headline).toBe('Merge both fix branches');
    expect(nextStep(issue.end('verify', proved('failed')).state).headline).toMatch(/full suite fails/);
  });

  it('cannot be approved once its full suite has failed', () => {
    expect(smoked().end('verify', proved('failed')).send({ type: 'approved', optionId: 'a' }).last.refusal).toMatch(
      /fails the full suite/,
    );
  });

  it('pushes nothing to the default branch that fails there, and retries what was only blocked', () => {
    expect(pushed().end('port', proved('failed')).phases()).toEqual(['verify']);
    expect(pushed().end('port', blocked).send({ type: 'retry' }).phases()).toEqual(['verify', 'port']);
  });

  it.each([
    ['default', 'production', /Get the fix into production/],
    ['production', 'default', /Get the fix into the default branch/],
  ])('that is gone from %s is resolved only when it is gone from %s too', (first, second, headline) => {
    const issue = pushed().end('port', proved('passed')).end('ship_port', { type: 'shipped' }).send(gone(first));
    expect(issue.state.status).toBe('fixed');
    expect(nextStep({ ...issue.state, merged: true }).headline).toMatch(headline);
    issue.send({ type: 'regressed', target: first, inWatchPeriod: false }).send(gone(second));
    expect(issue.state).toMatchObject({ status: 'fixed', shipped: true });
    expect(issue.send(gone(first)).state.status).toBe('resolved');
  });

  it.each([
    ['production', 'hotfix'],
    ['default', 'standard'],
  ])('that returns on %s is reopened in the %s lane', (target, lane) => {
    const issue = pushed().send(gone('default')).send(gone('production'));
    issue.send({ type: 'regressed', target, inWatchPeriod: true });
    expect(issue.state).toMatchObject({ status: 'investigating', lane, shipped: false });
  });

  it('is not ported to a default branch from which the bug is gone already', () => {
    const issue = smoked().send(gone('default')).send({ type: 'approved', optionId: 'a' });
    expect(issue.end('ship', { type: 'shipped' }).phases()).toEqual(['verify']);
    expect(issue.send(gone('production')).state).toMatchObject({ status: 'resolved', port: 'needless' });
  });

  it('starts over when a change of lane changes its branch', () => {
    expect(smoked().send({ type: 'lane', lane: 'standard' }).last).toMatchObject({
      discardFrom: 'reproduce',
      state: { options: [] },
    });
  });
});

describe('with an agent', () => {
  const writing = () =>
    issueIn('standard', { agent: 'on' })
      .end('assess', { type: 'assessed' })
      .end('reproduce', ran('reproduced'))
      .end('diagnose', found())
      .end('propose', proposed());

  it('an option that is sent back is revised, and replaced only by a revision that passes', () => {
    const issue = writing()
      .end('write', written('a'))
      .end('prove', proved('passed'))
      .end('review', reviewed('solid'))
      .end('document', { type: 'documented' });
    issue.send({ type: 'decided', optionId: 'a', decision: 'sent_back', reason: 'Too clever.' });
    expect(issue.state.jobs).toMatchObject([{ phase: 'write', optionId: 'a' }]);
    expect(issue.send({ type: 'approved', optionId: 'a' }).last.refusal).toMatch(/sent back/);
    issue.end('write', written('b', 'a')).end('prove', proved('passed'));
    expect(issue.state.options.map(({ id }) => id)).toEqual(['b']);
  });

  it('the project says how many fixes may fail', () => {
    const issue = writing();
    issue.state.rules.method.failedFixes = 2;
    issue
      .end('write', written('a'))
      .end('prove', proved('failed'))
      .end('write', written('b'))
      .end('prove', proved('failed'));
    expect(issue.state).toMatchObject({ jobs: [], stop: { reason: 'architectural' } });
  });
});

it('forensic mode goes on with no reproducer, until one is supplied', () => {
  const issue = issueIn('standard', { rules: { autoApprove: true } });
  expect(issue.send({ type: 'forensic' }).last.refusal).toMatch(/could not be reproduced/);
  issue
    .end('reproduce', ran('not_reproduced'))
    .send({ type: 'forensic' })
    .end('diagnose', found({ confidence: 30 }));
  issue
    .send({ type: 'option_added', optionId: 'a' })
    .end('prove', proved('passed', { clean: false }))
    .send(solid);
  expect(decideByRules(issue.state).objections).toContain('There is no reproducer.');
  expect(issue.send(gone('default')).last.refusal).toBeTruthy();
  expect(issue.send({ type: 'corrected', gateProblem: null }).state).toMatchObject({
    forensic: false,
    options: [{ proof: 'pending' }],
  });
});
