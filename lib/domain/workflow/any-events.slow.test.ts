/** Drives the workflow with random events, in every lane, with and without an agent, under every rule. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blocked, found, gone, issueIn, proposed, proved, ran, reviewed, written } from '@/test/support/workflow';
import { INVESTIGATION_PHASES, LANES, PHASES, STATUSES, STOP_REASONS, TARGETS } from '../vocabulary';
import { worksOnProduction } from './lanes';
import { nextStep } from './next-step';
import { offers } from './available-actions';
import { FURTHER_SEARCHES } from './next-option';
import { transition } from './transition';

const often = (value, times = 4) => Array(times).fill(value);
const outOfBudget = { ...blocked, cause: 'budget' };

const PROOFS = [
  ...often(proved('passed')),
  proved('passed', { files: 3 }),
  proved('passed', { clean: false }),
  proved('passed', { stopgap: 'The cap is lost.' }),
  ...often(proved('failed'), 3),
  proved('failed', { doubt: 'It gives 3, not 4.' }),
];

const ENDINGS = {
  assess: () => [...often({ type: 'assessed' }, 8), outOfBudget, { ...blocked, cause: 'agent_failed' }],
  reproduce: () => [
    ...often(ran('reproduced'), 8),
    ran('broken'),
    ran('not_reproduced'),
    ...['?', null].map((question) => ({ type: 'no_reproducer', tried: '', question })),
  ],
  diagnose: (state) => [
    ...often(found(state.forensic ? { confidence: 30 } : {})),
    found({ confidence: 30 }),
    found({ confidence: 30 }, 'Two cycles.'),
  ],
  propose: (_, n) => [proposed(), ...often(proposed(`a${n}`)), proposed(`a${n}`, `b${n}`)],
  write: (state, n, job) => [
    written(),
    ...often(written(`w${n}`, state.options.find(({ id, proof }) => id === job.optionId && proof === 'passed')?.id)),
    outOfBudget,
  ],
  prove: (state) =>
    state.lane === 'hotfix' ? [...PROOFS, ...often(proved('passed', { clean: false }, { smoke: true }))] : PROOFS,
  review: () => [...often(reviewed('solid')), reviewed('wanting'), reviewed('blocked')],
  document: () => often({ type: 'documented' }),
  // A runner that is told of an earlier move pushes on the commit of the proof.
  ship: (state) => [
    ...often({ type: 'shipped' }),
    ...(state.approval.reproved ? [] : often({ type: 'base_moved' }, 2)),
  ],
  experiment: () => [
    { type: 'experimented', cause: null },
    { type: 'experimented', cause: found().cause },
  ],
  fetch: (_, n) => often({ type: 'fetched', optionId: `branch${n}` }),
  verify: () => PROOFS,
  port: () => [...PROOFS, proved('failed', {}, { absent: true })],
  ship_port: () => often({ type: 'shipped' }),
};

const jobEvents = (state, n) =>
  state.jobs.flatMap((job) =>
    [...ENDINGS[job.phase](state, n, job), blocked].map((ending) => ({ type: 'job_ended', jobId: job.id, ending })),
  );

const FORWARD = ['start', 'retry', 'reopen', 'forensic', 'idea', 'extend_budget', 'dismiss_agent', 'second_opinion'];

const outsideEvents = (state, n) => [
  ...FORWARD.flatMap((type) => often({ type }, 2)),
  ...['cancel', 'reset', 'defer', 'close', 'edited'].map((type) => ({ type, reason: 'Because.' })),
  ...TARGETS.flatMap((target) => [gone(target), { type: 'regressed', target, inWatchPeriod: n % 2 === 0 }]),
  { type: 'asked', question: 'Which?' },
  ...[null, 'Too vague.'].flatMap((gateProblem) => [
    { type: 'corrected', gateProblem },
    { type: 'answered', gateProblem },
  ]),
  { type: 'rerun', from: INVESTIGATION_PHASES[n % 3] },
  { type: 'lane', lane: LANES[n % 6] },
  ...['experiment', 'fetch'].map((phase) => ({ type: 'job_requested', phase })),
  { type: 'option_added', optionId: `mine${n}` },
  ...state.options.flatMap(({ id: optionId, proof, review, interruption }) => [
    ...often({ type: 'approved', optionId }, 8),
    ...often({ type: 'person_reviewed', optionId, review: 'solid' }, 3),
    { type: 'decided', optionId, decision: n % 2 ? 'rejected' : 'sent_back', reason: 'No.' },
    { type: 'option_added', optionId: `mine${n}`, replaces: optionId },
    { type: 'reconfigured', optionIds: [optionId] },
    // The app sends these only for a finished proof or review that has such a block.
    ...(proof === 'failed' && !interruption
      ? [
          { type: 'waived', optionId, proof: 'passed' },
          { type: 'unlocked', optionIds: [optionId] },
        ]
      : []),
    ...(review === 'blocked' ? [{ type: 'finding_waived', optionId, review: 'solid' }] : []),
  ]),
];

const accepted = (state, events) => events.filter((event) => !transition(state, event).refusal);

/** `expect` is too slow to be called this often. */
function holds(condition, what) {
  if (!condition) throw new Error(`It does not hold that ${what}.`);
}

function checkPush(before, event, state) {
  const option = state.options.find(({ id }) => id === state.approval?.optionId);
  const pushes = state.jobs.filter(({ phase }) => phase === 'ship' || phase === 'ship_port');
  for (const { phase, optionId } of pushes) {
    holds(
      option?.id === optionId && option.proof === 'passed' && !option.decision,
      'only an approved option whose proof passed is pushed',
    );
    holds(phase === 'ship' || state.port === 'proven', 'the second branch has a proof of its own');
  }
  if (!state.approval || before.approval) return;
  holds(
    option.proof === 'passed' && option.review !== 'blocked',
    'an approval is of a passed proof with no security finding',
  );
  const { rule } = state.approval;
  if (!rule)
    return holds(event.type === 'approved' && event.optionId === option.id, 'an approval is a person’s or a rule’s');
  holds(
    rule === 'speedrun' ? state.rules.speedrunApproves && state.lane === 'speedrun' : state.rules.autoApprove,
    'the project permits the rule',
  );
  holds(
    option.review === 'solid' && option.traits.clean && option.traits.files === 1,
    'a rule approves only what is reviewed, clean and small',
  );
  holds(!option.traits.stopgap, 'no rule approves a stopgap');
  holds(!state.forensic && state.cause.confidence >= 80 && state.lane !== 'guided', 'a rule needs a sure cause');
}

/** `grounded` is tracked from the events, and not read from the state that it checks. */
function checkOptions(state, grounded) {
  const works = state.jobs.some(({ phase }) => ['propose', 'write', 'prove'].includes(phase));
  const offered = state.options.some(
    ({ author, proof, decision, traits }) =>
      !decision && (proof === 'passed' || (author !== 'person' && !traits?.doubt)),
  );
  holds(
    grounded || !(works || offered),
    'no option is sought, proven or offered without a reproduction or forensic mode',
  );
}

function checkTruth(before, event, { status, stop, options, gone: cleared, ...state }) {
  const standing = options.filter(({ decision }) => !decision);
  const failures = standing.filter(
    ({ proof, interruption, traits }) => proof === 'failed' && !interruption && !traits?.doubt,
  );
  if (status === 'needs_human' && stop.reason === 'architectural')
    holds(failures.length >= state.rules.method.failedFixes, 'only fixes that failed call for another approach');
  if (status === 'resolved' && worksOnProduction(state))
    holds(cleared.default && cleared.production, 'a hotfix is resolved only once it is gone from both targets');
  if (event.type === 'reset' || event.type === 'regressed') return;
  for (const { id } of before.options.filter(({ decision }) => decision === 'rejected'))
    holds(options.find((option) => option.id === id)?.decision === 'rejected', 'a rejection stays');
}

function checkWayOn(state, n) {
  const { status, jobs } = state;
  holds(jobs.length > 0 || !['investigating', 'fixing'].includes(status), 'work that is said to go on has a job');
  holds(jobs.length === 0 || !['triage', 'deferred', 'closed'].includes(status), 'an issue at rest has no job');
  holds(jobs.filter(({ phase }) => INVESTIGATION_PHASES.includes(phase)).length < 2, 'the phases take turns');
  if (jobs.length > 0) return;
  holds(!state.options.some(({ proof }) => proof === 'pending'), 'no proof is left hanging');
  holds(nextStep(state).headline, 'the next step has a name');
  for (const type of offers(state).actions)
    holds(!transition(state, { type, reason: '' }).refusal, `the offered ${type} is taken`);
  if (['fixed', 'resolved', 'deferred', 'closed'].includes(status)) return;
  // Not by starting over, which is always possible before an approval.
  const startsOver = ({ type }) => type === 'rerun' || type === 'corrected';
  const moves = outsideEvents(state, n).filter((event) => !startsOver(event) || !state.completed);
  holds(
    moves.some((event) => transition(state, event).enqueue?.length > 0),
    `${state.stop?.reason ?? status} offers a move that starts work`,
  );
}

/** With no person, whatever the runners answer, the work comes to rest within the method's limits. */
function checkRunsOut(issue, pick) {
  const { failedFixes } = issue.state.rules.method;
  const ended = [];
  while (issue.state.jobs.length > 0) {
    const event = pick(jobEvents(issue.state, `end${ended.length}`));
    ended.push(issue.state.jobs.find(({ id }) => id === event.jobId).phase);
    issue.send(event);
    holds(ended.length < 40, 'the work ends');
  }
  const times = (phase) => ended.filter((other) => other === phase).length;
  holds(times('write') <= failedFixes + 1, 'an agent has its failed fixes and one revision');
  holds(
    times('ship') <= 2 && ['assess', 'reproduce', 'diagnose', 'port'].every((phase) => times(phase) <= 1),
    'no phase repeats by itself',
  );
  holds(times('propose') <= 1 + FURTHER_SEARCHES, 'the search for another candidate ends');
}

const terms = fc.record({
  start: fc.boolean(),
  gateProblem: fc.constantFrom(null, null, null, 'Too vague.'),
  agent: fc.constantFrom('none', 'on'),
  rules: fc.record({
    autoApprove: fc.boolean(),
    speedrunApproves: fc.boolean(),
    productionRef: fc.constantFrom(null, 'production'),
    method: fc.record({ failedFixes: fc.integer({ min: 1, max: 3 }), corrections: fc.integer({ min: 1, max: 2 }) }),
  }),
});
const choices = fc.array(fc.tuple(fc.noBias(fc.nat(4)), fc.noBias(fc.nat(10_000))), {
  minLength: 1,
  maxLength: 60,
  size: 'max',
});

it('in every lane: pushes only what is proven and approved, offers options only for a reproduced bug, ends every loop, and leaves a way on', () => {
  const reached = new Set();
  const walk = fc.property(fc.constantFrom(...LANES), terms, choices, fc.context(), (lane, filed, steps, context) => {
    const issue = issueIn(lane, filed);
    let grounded = false;
    for (const [n, [who, which]] of steps.entries()) {
      const before = issue.state;
      const runnersTurn = (who > 0 && before.jobs.length > 0) || before.status === 'fixing';
      const events = runnersTurn ? jobEvents(before, n) : accepted(before, outsideEvents(before, n));
      const event = events[which % events.length];
      const { state, last } = issue.send(event);
      if (last.discardFrom === 'reproduce') grounded = false;
      if (event.type === 'forensic' || event.ending?.verdict === 'reproduced') grounded = true;
      context.log(`${JSON.stringify(event)} gives ${state.status}, ${state.stop?.reason}, [${issue.phases()}]`);
      checkPush(before, event, state);
      checkOptions(state, grounded);
      checkTruth(before, event, state);
      checkWayOn(state, n);
      for (const seen of [
        state.status,
        state.stop?.reason,
        state.approval?.rule,
        `${state.lane} ${state.status}`,
        ...issue.phases(),
      ])
        reached.add(seen);
    }
    let turn = 0;
    checkRunsOut(issue, (events) => events[steps[turn++ % steps.length][1] % events.length]);
  });
  fc.assert(walk, { seed: 1, numRuns: Number(process.env.WORKFLOW_WALKS ?? 1500) });

  const everything = [
    ...STATUSES,
    ...STOP_REASONS,
    ...PHASES,
    'low_risk',
    'speedrun',
    ...LANES.map((lane) => `${lane} fixed`),
  ];
  expect(everything.filter((name) => !reached.has(name))).toEqual([]);
});
