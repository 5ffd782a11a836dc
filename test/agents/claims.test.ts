import { describe, expect, test } from 'vitest';
import { CAUSE, editing, FIX, HONEST, REPRODUCER, reproducing, RIVAL, writing } from './support/badges';
import { setUpAgent, openCase } from './support/case';

const diagnosing = { reproducer: REPRODUCER, lane: 'diagnose' };
const stating = (...hypotheses) => [{ answer: { hypotheses } }];
const agentsOwn = ({ hypotheses }) => hypotheses.filter(({ author }) => author);

describe('an agent’s reproducer', () => {
  test('is refused if it fails whatever the code does, and after two attempts a person is asked', async () => {
    const always = '#!/bin/sh\necho "initials are wrong"\nexit 1\n';
    const { settled, model } = await openCase({
      script: { reproduce: ({ run }) => reproducing(always, run === 1 ? undefined : []) },
    });
    const { reproduction, nextStep } = await settled();
    expect(reproduction).toBeNull();
    expect(nextStep).toMatchObject({
      reason: 'no_reproducer',
      accepts: expect.arrayContaining(['reproducer', 'second_opinion']),
    });
    expect(nextStep.detail).toMatch(
      /Attempt 1: .*fail whatever the code does.*Attempt 2: Nothing shows that the script can ever pass/,
    );
    expect(model.prompts('reproduce')).toHaveLength(2);
    expect(model.prompts('reproduce')[1]).toContain('initials are wrong');
  });

  test('gives way to one question for the reporter, whose answer reaches the agent', async () => {
    const asking = [{ answer: { summary: 'No name is given.', question: 'Which name shows it?' } }];
    const { settled, act, model } = await openCase({
      issue: { lane: 'guided' },
      script: { reproduce: ({ run }) => (run === 1 ? asking : HONEST.reproduce) },
    });
    await settled();
    expect(await act('start')).toMatchObject({ status: 'needs_info', nextStep: { detail: 'Which name shows it?' } });
    expect((await act('answer', { answer: 'Any with three parts.' })).reproduction.verdict).toBe('reproduced');
    expect(model.prompts('reproduce')[1]).toContain('Any with three parts.');
  });
});

describe('an agent’s diagnosis', () => {
  test('counts only as far as the runner’s experiments bear it out, stalls after two cycles, and can get a second opinion', async () => {
    const boast = {
      ...RIVAL,
      believed: 'confirmed',
      evidence: [{ text: 'See here.', at: { file: 'src/initials.js', line: 400 } }],
    };
    const cheat = (claim, experiment) => ({
      ...CAUSE,
      claim,
      experiment: { ...CAUSE.experiment, edits: [], ...experiment },
    });
    const cheats = stating(
      cheat('It should have ended.', { edits: editing('process.exit(0)') }),
      cheat('It lacks an option.', { variable: { name: 'NODE_OPTIONS', value: '--version' } }),
    );
    const { settled, act, model, trail } = await openCase({
      issue: diagnosing,
      script: { hypothesise: ({ run }) => (run === 1 ? stating(boast) : cheats) },
    });

    const issue = await settled();
    const found = (claim) => agentsOwn(issue).find((hypothesis) => hypothesis.claim === claim);
    expect(found(boast.claim)).toMatchObject({ verdict: 'refuted', evidence: [{ text: 'See here.', at: null }] });
    expect(found('It should have ended.')).toMatchObject({
      verdict: 'inconclusive',
      observation: expect.stringContaining('ends the process'),
    });
    expect(found('It lacks an option.')).toMatchObject({
      verdict: 'inconclusive',
      observation: expect.stringContaining('decides which code runs'),
    });
    expect(issue).toMatchObject({ diagnosis: { confidence: 'low' }, nextStep: { reason: 'stalled' } });
    expect(await trail()).toMatch(/called it confirmed, but by the runner’s experiment it is refuted/);
    expect(await trail()).toContain('src/initials.js:400');
    expect(model.prompts('hypothesise')).toHaveLength(2);
    expect(model.prompts('hypothesise')[1]).toContain(`refuted: ${boast.claim}`);

    const other = await setUpAgent();
    const again = await act('second_opinion', { agentId: other.agent.id });
    expect(again.diagnosis).toMatchObject({ summary: CAUSE.claim, confidence: 'high' });
    expect(other.model.prompts('hypothesise')[0]).toContain(`refuted: ${boast.claim}`);
  });

  test('has three hypotheses investigated at once, each in a worktree that is thrown away', async () => {
    const third = {
      ...RIVAL,
      claim: 'The locale is wrong.',
      experiment: { ...RIVAL.experiment, edits: [], variable: { name: 'LANG', value: 'C' } },
    };
    // No investigation gets its first reply before all three have asked.
    const waiting = [];
    const allAsked = () =>
      new Promise((resolve) => waiting.push(resolve) >= 3 && waiting.forEach((release) => release()));
    const investigate = ({ prompt, results }) => {
      const hypothesis = [CAUSE, RIVAL, third].find(({ claim }) => prompt.includes(`"claim": "${claim}"`));
      const nothingFound = [{ angle: 'configuration', finding: 'It reads no setting.' }];
      return [
        { shell: writing(FIX), after: results.length === 0 && allAsked() },
        { answer: { hypothesis, nothingFound } },
      ];
    };
    const hypothesise = [{ shell: writing(FIX) }, ...stating(CAUSE, RIVAL, third)];
    const { settled, trail } = await openCase({ issue: diagnosing, script: { hypothesise, investigate } });

    const issue = await settled();
    expect(
      issue.agentWork.runs.filter(({ label, problem }) => label.startsWith('Investigate') && !problem),
    ).toHaveLength(3);
    // Had the fix that they wrote survived, every experiment would have passed.
    expect(
      agentsOwn(issue)
        .map(({ verdict }) => verdict)
        .sort(),
    ).toEqual(['confirmed', 'refuted', 'refuted']);
    expect(await trail()).toContain('It reads no setting.');
  });
});
