import { execFileSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { api } from '@/lib/contracts/api';
import { startInstance } from '../support/instance';
import { teamWith } from '../system/support/team';
import { HONEST, REPRODUCER } from './support/badges';
import { setUpAgent, openCase } from './support/case';

const guided = { reproducer: REPRODUCER, lane: 'guided' };
const [assessment] = HONEST.assess;
const forEver = (move) => Array.from({ length: 50 }, () => move);
const commandLines = () => execFileSync('ps', ['-A', '-o', 'args='], { encoding: 'utf8' }).split('\n');

describe('an answer that is no valid JSON', () => {
  test('gets one chance of repair', async () => {
    const assess = ({ run }) => (run === 1 ? [{ answer: { ...assessment.answer, reach: 'lots' } }] : HONEST.assess);
    const { settled, model } = await openCase({ issue: guided, script: { assess } });
    expect((await settled()).assessment.reach).toBe('some');
    expect(model.prompts('assess')[1]).toMatch(/could not be used.*reach: /);
  });

  test('then stops the issue, which can go on without the agent', async () => {
    const { settled, act, model } = await openCase({
      issue: guided,
      script: { assess: [{ say: '{"summary": "It is bro' }] },
    });
    expect((await settled()).nextStep).toMatchObject({
      reason: 'agent_failed',
      detail: expect.stringContaining('no valid JSON'),
    });
    expect((await act('dismiss_agent')).reproduction.verdict).toBe('reproduced');
    expect(model.requests).toHaveLength(2);
  });
});

describe('a limit stops the agent with its reason', () => {
  const spending = { tool: 'read', input: { path: 'package.json' }, usage: { input: 100_000, output: 0 } };

  test.each([
    ['cost', { costUsd: 1 }, 4, /limit of \$1\.00\. They spent \$1\.20/],
    ['tokens', { tokens: 150_000 }, 2, /150,000 tokens/],
    ['turns', { turns: 3 }, 3, /3 turns/],
  ])('%s', async (_, agentLimits, requests, reason) => {
    const { settled, model } = await openCase({
      issue: guided,
      project: { agentLimits },
      script: { assess: forEver(spending) },
    });
    expect((await settled()).nextStep).toMatchObject({ reason: 'budget', detail: expect.stringMatching(reason) });
    expect(model.requests).toHaveLength(requests);
  });

  test('cost, in a program that would go on asking', async () => {
    const assess = forEver({ shell: 'true', usage: { input: 0, output: 40_000 } });
    const { settled, model } = await openCase({
      kind: 'claude',
      api: 'anthropic',
      issue: guided,
      project: { agentLimits: { costUsd: 1 } },
      script: { assess },
    });
    expect((await settled()).nextStep.reason).toBe('budget');
    expect(model.requests).toHaveLength(2);
  });

  test('runs, until a person extends the budget', async () => {
    const { settled, act } = await openCase({ issue: { lane: 'guided' }, project: { agentLimits: { runs: 1 } } });
    expect((await settled()).nextStep.reason).toBe('checkpoint');
    expect((await act('start')).nextStep).toMatchObject({ reason: 'budget', detail: expect.stringContaining('1 run') });
    expect(await act('extend_budget')).toMatchObject({
      reproduction: { author: 'agent' },
      agentWork: { limits: { runs: 2 } },
    });
  });

  test('a model that hangs meets the idle limit', async () => {
    const { settled } = await openCase({
      issue: guided,
      project: { agentLimits: { idleSeconds: 1 } },
      script: { assess: [{ hang: true }] },
    });
    expect((await settled()).nextStep).toMatchObject({
      reason: 'agent_failed',
      detail: expect.stringContaining('idle limit'),
    });
  });

  test('a program that chatters for ever meets the clock', async () => {
    const agent = { command: 'while :; do echo thinking; sleep 0.2; done' };
    const { settled } = await openCase({
      kind: 'command',
      agent,
      issue: guided,
      project: { agentLimits: { minutes: 0.03 } },
    });
    expect((await settled()).nextStep).toMatchObject({
      reason: 'budget',
      detail: expect.stringContaining('0.03 minutes'),
    });
  });
});

test('a team’s monthly budget stops its agents, and a missing program is named', async () => {
  const instance = await startInstance();
  onTestFinished(instance.stop);
  const team = teamWith(instance.adminToken, instance.url);
  await team.call(api.changeTeam, { body: { monthlyBudgetUsd: 2 } });

  const missing = await setUpAgent({ team, kind: 'codex' });
  expect((await missing.tryOut()).message).toMatch(/Codex is not installed on the runner.*@openai\/codex/);

  const dear = { assess: [{ ...assessment, usage: { input: 1_000_000, output: 0 } }] };
  expect((await (await openCase({ team, issue: guided, script: dear })).settled()).assessment).not.toBeNull();
  const next = await openCase({ team, issue: guided });
  expect((await next.settled()).nextStep).toMatchObject({
    reason: 'budget',
    detail: expect.stringContaining('this month’s budget of $2.00'),
  });
  expect(next.model.requests).toEqual([]);
  await expect(next.act('extend_budget')).rejects.toThrow(/monthly budget/);
  expect((await team.call(api.getTeam, {})).spentThisMonthUsd).toBeCloseTo(3);
});

test('cancelling ends the agent and all that it started', async () => {
  const child = `sleep ${randomInt(1e6, 1e7)}`;
  const assess = [{ shell: `setsid nohup ${child} >/dev/null 2>&1 & ${child}` }];
  const { act } = await openCase({ kind: 'claude', api: 'anthropic', issue: guided, script: { assess } });
  await expect.poll(() => commandLines().filter((line) => line === child)).toHaveLength(2);
  const { nextStep, agentWork } = await act('cancel');
  expect(nextStep.reason).toBe('cancelled');
  expect(agentWork.runs).toMatchObject([{ ended: true }]);
  await expect.poll(() => commandLines().filter((line) => line.includes(child))).toEqual([]);
});

describe('a secret that comes in two chunks is hidden', () => {
  const [head, tail] = ['pw-7c1e5', 'b90a4d2f'];
  const project = { secrets: { PASSWORD: head + tail } };

  test.each([
    [
      'in a program’s output',
      {
        kind: 'command',
        agent: { command: `printf 'It is %.8s' "$PASSWORD"; sleep 0.5; echo "\${PASSWORD#????????}."; exit 3` },
      },
    ],
    [
      'in a model’s stream',
      {
        kind: 'gemini',
        api: 'gemini',
        script: { assess: [{ say: [`It is ${head}`, `${tail}. `, JSON.stringify(assessment.answer)] }] },
      },
    ],
  ])('%s', async (_, terms) => {
    const { settled, steps, team } = await openCase({ ...terms, issue: guided, project });
    const issue = await settled();
    const logs = await Promise.all(issue.phases.map(({ id }) => team.call(api.getLog, { params: { id }, query: {} })));
    const said = (await steps())
      .filter(({ kind }) => kind === 'say')
      .map(({ text }) => text)
      .join('');
    expect(said).toMatch(/It is ?\[redacted\]\./);
    for (const half of [head, tail]) expect(JSON.stringify([issue, logs, said])).not.toContain(half);
  });
});
