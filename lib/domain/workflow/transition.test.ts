import { describe, expect, it } from 'vitest';
import { blocked, found, issueIn, proposed, proved, ran } from '@/test/support/workflow';
import { nextStep } from './next-step';

const diagnosed = (lane = 'standard') => issueIn(lane).end('reproduce', ran('reproduced')).end('diagnose', found());
const proven = () => diagnosed().end('propose', proposed('a', 'b')).end('prove', proved('passed'), 'a');
const approved = () => proven().send({ type: 'approved', optionId: 'a' });

describe('the standard lane', () => {
  it('runs by itself up to approval, and ships what is approved', () => {
    const issue = proven();
    expect(issue.state.status).toBe('awaiting_approval');
    const otherProof = issue.state.jobs[0].id;
    issue.send({ type: 'approved', optionId: 'a' });
    expect([issue.state.status, issue.phases(), issue.last.cancel]).toEqual(['fixing', ['ship'], [otherProof]]);
    expect(issue.end('ship', { type: 'shipped' }).state).toMatchObject({ status: 'fixed', jobs: [] });
  });

  it.each([
    [ran('not_reproduced'), 'needs_human', 'not_reproduced'],
    [ran('broken'), 'needs_human', 'broken_reproducer'],
    [{ type: 'no_reproducer', tried: 'No snippet.', question: null }, 'needs_human', 'no_reproducer'],
    [{ type: 'no_reproducer', tried: '', question: 'What should it give?' }, 'needs_info', 'question'],
    [blocked, 'needs_human', 'job_failed'],
  ])('goes no further without a reproduction: %j', (ending, status, reason) => {
    const issue = issueIn().end('reproduce', ending);
    expect(issue.state).toMatchObject({ status, stop: { reason }, jobs: [] });
    expect(issue.send({ type: 'option_added', optionId: 'a' }).last.refusal).toMatch(/reproducer first/);
    expect(issue.send({ type: reason === 'question' ? 'answered' : 'retry' }).phases()).toEqual(['reproduce']);
  });

  it('holds a patch until the bug is reproduced, then proves it', () => {
    const issue = issueIn().send({ type: 'option_added', optionId: 'mine' });
    expect(issue.phases()).toEqual(['reproduce']);
    expect(issue.end('reproduce', ran('intermittent')).phases()).toEqual(['diagnose', 'prove']);
  });

  it('stops as an architectural concern at the third failed fix', () => {
    const issue = diagnosed()
      .end('propose', proposed('a', 'b'))
      .end('prove', proved('failed'))
      .end('prove', proved('failed'))
      .end('propose', proposed());
    expect(issue.state.stop.reason).toBe('no_fix');
    issue.send({ type: 'option_added', optionId: 'c' }).end('prove', proved('failed'));
    expect(issue.state).toMatchObject({ status: 'needs_human', stop: { reason: 'architectural' } });
  });

  it('keeps people’s patches through a rerun, and proves them against the new reproduction', () => {
    const issue = proven().send({ type: 'option_added', optionId: 'mine' }).send({ type: 'rerun', from: 'reproduce' });
    expect(issue.last.discardFrom).toBe('reproduce');
    expect(issue.state.options).toMatchObject([{ id: 'mine', author: 'person', proof: 'pending', interruption: null }]);
    expect(issue.send({ type: 'approved', optionId: 'a' }).last.refusal).toMatch(/replaced/);
  });

  it('runs a proof again that was cut short', () => {
    const issue = diagnosed().end('propose', proposed('a')).end('prove', blocked);
    expect(issue.state.options[0]).toMatchObject({ proof: 'failed', interruption: blocked.reason });
    expect(issue.send({ type: 'retry' }).phases()).toEqual(['prove']);
  });
});

describe('approval', () => {
  it('is refused for a proof that is pending or failed, and a second time', () => {
    const issue = proven();
    expect(issue.send({ type: 'approved', optionId: 'b' }).last.refusal).toMatch(/not finished/);
    expect(issue.end('prove', proved('failed')).send({ type: 'approved', optionId: 'b' }).last.refusal).toMatch(
      /failed/,
    );
    expect(approved().send({ type: 'approved', optionId: 'a' }).last.refusal).toMatch(/on its way/);
  });

  it('holds through a moved branch only if the proof passes there too', () => {
    const moved = () => approved().end('ship', { type: 'base_moved' });
    expect(moved().end('prove', proved('passed')).phases()).toEqual(['ship']);
    expect(moved().end('prove', proved('failed')).state).toMatchObject({
      approval: null,
      stop: { reason: 'base_moved' },
    });
  });

  it('outlives a refused push, until someone withdraws it', () => {
    const refused = () => approved().end('ship', blocked);
    expect(refused().send({ type: 'retry' }).phases()).toEqual(['ship']);
    expect(refused().send({ type: 'cancel' }).state).toMatchObject({ approval: null, status: 'awaiting_approval' });
  });
});

describe('gates and pauses', () => {
  it('hands a report to a maintainer after two failed corrections', () => {
    const vague = { type: 'corrected', gateProblem: 'Too vague.' };
    const issue = issueIn('standard', { gateProblem: 'Too vague.' }).send(vague);
    expect(issue.state.status).toBe('needs_info');
    expect(issue.send({ type: 'rerun', from: 'reproduce' }).last.refusal).toBeTruthy();
    expect(nextStep(issue.send(vague).state).waitingFor).toBe('maintainer');
    expect(issue.send({ type: 'start' }).phases()).toEqual(['reproduce']);
  });

  it('waits in triage when not started, also through a correction', () => {
    const issue = issueIn('standard', { start: false }).send({ type: 'corrected', gateProblem: null });
    expect(issue.state).toMatchObject({ status: 'triage', jobs: [] });
  });

  it('pauses the guided lane after each phase', () => {
    const issue = issueIn('guided').end('reproduce', ran('reproduced'));
    expect(issue.state).toMatchObject({ status: 'needs_human', stop: { reason: 'checkpoint' }, jobs: [] });
    expect(issue.send({ type: 'start' }).phases()).toEqual(['diagnose']);
  });

  it('ends the diagnose lane at the diagnosis', () => {
    expect(diagnosed('diagnose').state).toMatchObject({ stop: { reason: 'diagnosed' }, jobs: [] });
  });
});
