import { describe, expect, it } from 'vitest';
import { blocked, found, issueIn, proposed, proved, ran, written } from '@/test/support/workflow';
import { nextStep } from './next-step';
import { offers } from './available-actions';
import { proofStateOf } from './state';

const diagnosed = (lane = 'standard', terms = {}) =>
  issueIn(lane, terms).end('reproduce', ran('reproduced')).end('diagnose', found());
const offered = (lane, terms) => diagnosed(lane, terms).end('propose', proposed('a'));
const proven = (lane) => offered(lane).end('prove', proved('passed'));
const reject = (optionId) => ({ type: 'decided', optionId, decision: 'rejected', reason: 'No.' });
const idsOf = ({ state }) => state.options.map(({ id }) => id);

describe('the next candidate', () => {
  it('is sought when the only option fails or is rejected, until the search has no more', () => {
    const issue = offered().end('prove', proved('failed'));
    expect(nextStep(issue.state).headline).toBe('Looking for another fix');
    issue.end('propose', proposed('b')).end('prove', proved('passed'));
    expect(issue.state.status).toBe('awaiting_approval');
    issue.send(reject('b')).end('propose', proposed());
    expect(issue.state).toMatchObject({ jobs: [], stop: { reason: 'no_fix' } });
  });

  it('is sought only twice', () => {
    const issue = proven().send(reject('a'));
    for (const id of ['b', 'c']) issue.end('propose', proposed(id)).end('prove', proved('passed')).send(reject(id));
    expect(issue.state).toMatchObject({ jobs: [], stop: { reason: 'no_fix' } });
  });

  it('is sought again by a retry if its search was cut short', () => {
    const searching = () => offered().end('prove', proved('failed'));
    expect(searching().end('propose', blocked).send({ type: 'retry' }).phases()).toEqual(['propose']);
    expect(searching().send({ type: 'cancel' }).send({ type: 'retry' }).phases()).toEqual(['propose']);
  });

  it('is not sought for an option that was sent back, or that no proof has judged', () => {
    expect(
      proven()
        .send({ ...reject('a'), decision: 'sent_back' })
        .phases(),
    ).toEqual([]);
    expect(offered().end('prove', blocked).phases()).toEqual([]);
  });
});

it.each([
  { type: 'rerun', from: 'reproduce' },
  { type: 'rerun', from: 'diagnose' },
  { type: 'rerun', from: 'propose' },
  { type: 'corrected', gateProblem: null },
])('a rejection outlives %j', (event) => {
  const issue = proven().send(reject('a')).send(event);
  expect(issue.state.options).toMatchObject([{ id: 'a', decision: 'rejected', proof: 'passed' }]);
});

describe('a person’s revision', () => {
  const revising = (lane) => proven(lane).send({ type: 'option_added', optionId: 'mine', replaces: 'a' });
  const approve = { type: 'approved', optionId: 'a' };

  it('takes the place of the option once it has passed', () => {
    expect(revising().send(approve).last.refusal).toMatch(/revision/);
    expect(idsOf(revising().end('prove', proved('passed')))).toEqual(['mine']);
  });

  it.each([
    ['fails', () => revising().end('prove', proved('failed'))],
    ['cannot be proven', () => revising().end('prove', blocked)],
    ['is cancelled', () => revising().send({ type: 'cancel' })],
    ['is too large for its lane', () => revising('quick').end('prove', proved('passed', { files: 5 }))],
    [
      'fails the full suite',
      () =>
        revising('hotfix')
          .end('prove', proved('passed', {}, { smoke: true }))
          .end('verify', proved('failed')),
    ],
  ])('leaves the option on offer if it %s', (_, reach) => {
    expect(reach().send(approve).state.approval).toMatchObject({ optionId: 'a' });
  });
});

describe('a proof that could not run', () => {
  const threeBlocked = () =>
    diagnosed()
      .end('propose', proposed('a', 'b', 'c'))
      .end('prove', blocked)
      .end('prove', blocked)
      .end('prove', blocked);

  it('is no failed fix, and can be retried', () => {
    const { state } = threeBlocked();
    expect(state.options.map(proofStateOf)).toEqual(['unfinished', 'unfinished', 'unfinished']);
    expect(nextStep(state)).toMatchObject({ headline: 'A proof could not run', stop: { reason: 'job_failed' } });
    expect(offers(state).actions).toContain('retry');
  });

  it('is not forgotten when other work ends after it', () => {
    const issue = diagnosed().send({ type: 'option_added', optionId: 'mine' }).end('prove', blocked);
    expect(issue.end('propose', proposed()).state.stop).toMatchObject({ reason: 'job_failed', detail: blocked.reason });
    expect(issue.send({ type: 'retry' }).phases()).toEqual(['prove']);
  });

  it('can be retried during a lane’s pause, which then holds', () => {
    const issue = issueIn('diagnose').end('reproduce', ran('reproduced'));
    issue.send({ type: 'option_added', optionId: 'mine' }).end('prove', blocked).end('diagnose', found());
    expect(nextStep(issue.state).detail).toContain('did not finish');
    expect(issue.send({ type: 'retry' }).state).toMatchObject({
      stop: { reason: 'diagnosed' },
      jobs: [{ phase: 'prove' }],
    });
  });

  it('runs again with new settings, unless the work was cancelled', () => {
    const again = { type: 'reconfigured', optionIds: ['a'] };
    const issue = offered().end('prove', blocked).send(again);
    expect(issue.state).toMatchObject({ stop: null, jobs: [{ phase: 'prove' }] });
    expect(issue.send({ type: 'retry' }).last).toMatchObject({ enqueue: [], cancel: [] });
    expect(issue.send({ type: 'cancel' }).send(again).phases()).toEqual([]);
  });
});

describe('a proof that puts the reproducer in doubt', () => {
  const doubted = proved('failed', { doubt: 'It expects 4, and the patch gives 3.' });

  it('is no failed fix, and is made again with the next reproducer', () => {
    const issue = offered('standard', { rules: { method: { failedFixes: 1 } } }).end('prove', doubted);
    expect(nextStep(issue.state)).toMatchObject({
      stop: { reason: 'reproducer_in_doubt' },
      detail: expect.stringContaining('expects 4, and the patch gives 3'),
    });
    issue.send({ type: 'corrected', gateProblem: null }).end('reproduce', ran('reproduced'));
    expect(issue.end('prove', proved('passed'), 'a').state.status).toBe('awaiting_approval');
  });

  it('is told to whoever is about to approve another option', () => {
    const { state } = proven().send({ type: 'option_added', optionId: 'mine' }).end('prove', doubted);
    expect(nextStep(state)).toMatchObject({ headline: 'Approve a fix', detail: expect.stringContaining('gives 3') });
  });

  it('does not keep an agent writing for ever', () => {
    const issue = issueIn('standard', { agent: 'on' })
      .end('assess', { type: 'assessed' })
      .end('reproduce', ran('reproduced'))
      .end('diagnose', found())
      .end('propose', proposed());
    for (const id of ['a', 'b', 'c']) issue.end('write', written(id)).end('prove', doubted);
    expect(issue.state).toMatchObject({ jobs: [], stop: { reason: 'reproducer_in_doubt' } });
  });
});

it('the next step says when only a stopgap is on offer', () => {
  const issue = offered().end('prove', proved('passed', { stopgap: 'The cap is lost.' }));
  expect(nextStep(issue.state)).toMatchObject({
    headline: 'Only a stopgap is on offer',
    detail: expect.stringContaining('The cap is lost.'),
  });
  issue.send({ type: 'option_added', optionId: 'mine' }).end('prove', proved('passed'));
  expect(nextStep(issue.state).headline).toBe('Approve a fix');
});
