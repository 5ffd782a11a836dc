import { randomUUID } from 'node:crypto';
import type { z } from 'zod';
import type { AgentRun, JobAgent } from '@/lib/contracts/agent';
import { exhaustion, outOfRuns, type Budget } from '@/lib/domain/investigation/budget';
import { agentFailed, Blocked, orBlocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { createRedactor } from '@/runner/job/redaction/create-redactor';
import { asExecutable } from '@/runner/engine/bug/run-reproducer';
import type { Sandbox } from '@/runner/sandbox/types';
import type { Checkout, Command } from '@/runner/workspace/types';
import { ADAPTERS } from './adapters';
import type { Invocation } from './adapters/adapter';
import { openGateway } from './gateway/gateway';
import { createBudgetTracker, type TeamBudget } from './budget-tracker';
import type { FindingsRecorder } from './findings-recorder';
import { whyAgentCannotRun } from './programs';
import { repairPrompt, withAnswerShape, type Prompt } from './prompt/compose';
import { readAnswer } from './read-answer';
import { startRunMonitor } from './run-monitor';

export interface Question<Answer> {
  label: string;
  prompt: Prompt;
  shape: z.ZodType<Answer>;
  /** The agent can run it as `$INQUEST_REPRODUCER`, but not change it. */
  reproducer?: string;
  beside?: Command['beside'];
}

export type AgentSession = ReturnType<typeof createAgentSession>;

interface AgentSessionOptions {
  agent: JobAgent;
  budget: Budget;
  team: TeamBudget;
  sandbox: Sandbox;
  secrets: string[];
  findingsRecorder: FindingsRecorder;
}

function withKey(agent: JobAgent): JobAgent {
  if (!agent.keyVariable) return agent;
  const key = process.env[agent.keyVariable]?.trim();
  if (!key) throw agentFailed(`${agent.name} takes its key from ${agent.keyVariable}, which is not set on the runner.`);
  if (/[^!-~]/.test(key)) throw agentFailed(`${agent.keyVariable} holds a space or a character that no key has.`);
  return { ...agent, key };
}

/** Gives the answer, after one chance to repair it. */
async function getAnswer<Answer>(invocation: Invocation, shape: z.ZodType<Answer>): Promise<Answer> {
  const { agent, monitor } = invocation;
  const send = (prompt: string) =>
    // Whatever went wrong in a run that was stopped, the reason for the stop comes first.
    ADAPTERS[agent.kind]({ ...invocation, prompt }).finally(() => monitor.signal.throwIfAborted());
  monitor.step('prompt', invocation.prompt);
  const said = await send(invocation.prompt);
  const first = readAnswer(said, shape);
  if ('answer' in first) return first.answer;
  monitor.step('note', `The answer goes back for repair. ${first.problem}`);
  const second = readAnswer(await send(await repairPrompt(invocation.prompt, said, first.problem)), shape);
  if ('answer' in second) return second.answer;
  throw agentFailed(
    `The answer of ${agent.name} could not be used, even after a chance to repair it. ${second.problem}`,
  );
}

/** An agent, for the length of one job. */
export function createAgentSession(
  context: JobContext,
  { agent: named, budget, team, sandbox, secrets, findingsRecorder }: AgentSessionOptions,
) {
  const { workspace, recorder } = context;
  const obstacle = whyAgentCannotRun(named.kind, sandbox);
  if (obstacle) throw agentFailed(obstacle);
  const agent = withKey(named);
  const budgetTracker = createBudgetTracker(budget, team);
  const redactor = createRedactor([...secrets, agent.key ?? '']);

  /** One run, in a fresh context. Throws `Blocked` if it gives no answer of the right shape. */
  async function ask<Answer>(
    { label, prompt, shape, reproducer, beside = 'services' }: Question<Answer>,
    checkout: Checkout,
  ) {
    const text = await withAnswerShape(prompt.text, shape);
    context.signal.throwIfAborted();
    const spent = exhaustion(budgetTracker.now()) ?? outOfRuns(budgetTracker.now());
    if (spent) throw new Blocked(spent, [], 'budget');
    showProgress(recorder, `${agent.name}: ${label}`);
    const run: AgentRun = {
      id: randomUUID(),
      label,
      agent: agent.name,
      model: agent.model,
      playbooks: prompt.playbooks,
      startedAt: new Date().toISOString(),
      ended: false,
      problem: null,
      seconds: 0,
      turns: 0,
      tokens: 0,
      costUsd: 0,
    };
    const monitor = startRunMonitor(context, run, { agent, budgetTracker, redactor });
    const gateway = openGateway(agent, monitor, secrets);
    const commandOptions: Invocation['commandOptions'] = {
      cwd: 'root',
      quiet: true,
      offline: true,
      beside,
      signal: monitor.signal,
      ...(reproducer && {
        tools: { reproducer: asExecutable(reproducer) },
        env: { INQUEST_REPRODUCER: `${checkout.inside.tools}/reproducer` },
      }),
    };
    let problem = null;
    try {
      return await getAnswer({ agent, prompt: text, checkout, commandOptions, gateway, monitor, redactor }, shape);
    } catch (error) {
      problem = error instanceof Error ? error.message : String(error);
      throw error;
    } finally {
      await gateway.settled();
      monitor.end(problem);
    }
  }

  /** Runs `work` in a temporary worktree of the base. */
  async function withWorktree<T>(work: (checkout: Checkout) => Promise<T>, patch?: string): Promise<T> {
    return orBlocked(await workspace.withCheckout({ commit: workspace.base, patch, quiet: true }, work));
  }

  return {
    name: agent.name,
    findingsRecorder,
    spent: () => budgetTracker.now().spent,
    runsLeft: () =>
      exhaustion(budgetTracker.now()) ? 0 : budgetTracker.now().limits.runs - budgetTracker.now().spent.runs,
    withWorktree,
    ask,
    /** As `ask`, in a temporary worktree whose edits are discarded. */
    askInNewWorktree: <Answer>(question: Question<Answer>, patch?: string) =>
      withWorktree((checkout) => ask(question, checkout), patch),
  };
}
