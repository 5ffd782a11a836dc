import { randomUUID } from 'node:crypto';
import type { z } from 'zod';
import type { AgentRun, JobAgent } from '@/lib/contracts/agent';
import { exhaustion, outOfRuns, type Budget, type Spending } from '@/lib/domain/budget';
import { agentFailed, Blocked, orBlocked } from '../../job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '../../job/recorder';
import { createRedactor } from '@/runner/job/redaction/create-redactor';
import { asExecutable } from '@/runner/engine/bug/run-reproducer';
import type { Sandbox } from '../../sandbox/types';
import type { Checkout, Command } from '../../workspace/types';
import { ADAPTERS } from './adapters';
import type { Exchange } from './adapters/adapter';
import { openGateway } from './gateway/gateway';
import { createLedger, type TeamBudget } from './ledger';
import type { Notebook } from './notebook';
import { obstacleTo } from './programs';
import { repairPrompt, withAnswerShape, type Prompt } from './prompt/compose';
import { readAnswer } from './read-answer';
import { startWatch } from './watch';

export interface Question<Answer> {
  label: string;
  prompt: Prompt;
  shape: z.ZodType<Answer>;
  /** The agent can run it as `$INQUEST_REPRODUCER`, but not change it. */
  reproducer?: string;
  beside?: Command['beside'];
}

/** An agent, for the length of one job. */
export interface Consultant {
  readonly name: string;
  readonly notebook: Notebook;
  spent(): Spending;
  runsLeft(): number;
  /** Lends a worktree of the base that is thrown away afterwards. */
  withWorktree<T>(work: (checkout: Checkout) => Promise<T>, patch?: string): Promise<T>;
  /** One run, in a fresh context. Throws `Blocked` if it gives no answer of the right shape. */
  ask<Answer>(question: Question<Answer>, checkout: Checkout): Promise<Answer>;
  /** The same, for a question whose edits nobody wants. */
  consult<Answer>(question: Question<Answer>, patch?: string): Promise<Answer>;
}

interface Terms {
  agent: JobAgent;
  budget: Budget;
  team: TeamBudget;
  sandbox: Sandbox;
  secrets: string[];
  notebook: Notebook;
}

function withKey(agent: JobAgent): JobAgent {
  if (!agent.keyVariable) return agent;
  const key = process.env[agent.keyVariable]?.trim();
  if (!key) throw agentFailed(`${agent.name} takes its key from ${agent.keyVariable}, which is not set on the runner.`);
  if (/[^!-~]/.test(key)) throw agentFailed(`${agent.keyVariable} holds a space or a character that no key has.`);
  return { ...agent, key };
}

/** Gives the answer, after one chance to repair it. */
async function converse<Answer>(exchange: Exchange, shape: z.ZodType<Answer>): Promise<Answer> {
  const { agent, watch } = exchange;
  const speak = (prompt: string) =>
    // Whatever went wrong in a run that was stopped, the reason for the stop comes first.
    ADAPTERS[agent.kind]({ ...exchange, prompt }).finally(() => watch.signal.throwIfAborted());
  watch.step('prompt', exchange.prompt);
  const said = await speak(exchange.prompt);
  const first = readAnswer(said, shape);
  if ('answer' in first) return first.answer;
  watch.step('note', `The answer goes back for repair. ${first.problem}`);
  const second = readAnswer(await speak(await repairPrompt(exchange.prompt, said, first.problem)), shape);
  if ('answer' in second) return second.answer;
  throw agentFailed(
    `The answer of ${agent.name} could not be used, even after a chance to repair it. ${second.problem}`,
  );
}

export function hireAgent(
  context: JobContext,
  { agent: named, budget, team, sandbox, secrets, notebook }: Terms,
): Consultant {
  const { workspace, recorder } = context;
  const obstacle = obstacleTo(named.kind, sandbox);
  if (obstacle) throw agentFailed(obstacle);
  const agent = withKey(named);
  const ledger = createLedger(budget, team);
  const redactor = createRedactor([...secrets, agent.key ?? '']);

  async function ask<Answer>(
    { label, prompt, shape, reproducer, beside = 'services' }: Question<Answer>,
    checkout: Checkout,
  ) {
    const text = await withAnswerShape(prompt.text, shape);
    context.signal.throwIfAborted();
    const spent = exhaustion(ledger.now()) ?? outOfRuns(ledger.now());
    if (spent) throw new Blocked(spent, [], 'budget');
    showProgress(recorder, `${agent.name}: ${label}`);
    const run: AgentRun = {
      ...{ id: randomUUID(), label, agent: agent.name, model: agent.model, playbooks: prompt.playbooks },
      ...{
        startedAt: new Date().toISOString(),
        ended: false,
        problem: null,
        seconds: 0,
        turns: 0,
        tokens: 0,
        costUsd: 0,
      },
    };
    const watch = startWatch(context, run, { agent, ledger, redactor });
    const gateway = openGateway(agent, watch, secrets);
    const surroundings: Exchange['surroundings'] = {
      ...{ cwd: 'root', quiet: true, offline: true, beside, signal: watch.signal },
      ...(reproducer && {
        tools: { reproducer: asExecutable(reproducer) },
        env: { INQUEST_REPRODUCER: `${checkout.inside.tools}/reproducer` },
      }),
    };
    let problem = null;
    try {
      return await converse({ agent, prompt: text, checkout, surroundings, gateway, watch, redactor }, shape);
    } catch (error) {
      problem = error instanceof Error ? error.message : String(error);
      throw error;
    } finally {
      await gateway.settled();
      watch.end(problem);
    }
  }

  async function withWorktree<T>(work: (checkout: Checkout) => Promise<T>, patch?: string): Promise<T> {
    return orBlocked(await workspace.withCheckout({ commit: workspace.base, patch, quiet: true }, work));
  }

  return {
    name: agent.name,
    notebook,
    spent: () => ledger.now().spent,
    runsLeft: () => (exhaustion(ledger.now()) ? 0 : ledger.now().limits.runs - ledger.now().spent.runs),
    withWorktree,
    ask,
    consult: (question, patch) => withWorktree((checkout) => ask(question, checkout), patch),
  };
}
