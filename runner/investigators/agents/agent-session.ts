import { randomUUID } from 'node:crypto';
import type { z } from 'zod';
import type { AgentRun, JobAgent } from '@/lib/contracts/agent';
import type { Brief } from '@/lib/contracts/brief';
import { afterRuns, exhaustion, outOfRuns, type Budget } from '@/lib/domain/investigation/budget';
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
import type { FindingsRecorder } from './findings-recorder';
import { whyAgentCannotRun } from './programs';
import {
  composePrompt,
  repairPrompt,
  withAnswerShape,
  type BriefedJob,
  type Prompt,
  type Task,
} from './prompt/compose';
import { readAnswer } from './read-answer';
import { startRunMonitor } from './run-monitor';

interface Question<Answer> {
  label: string;
  shape: z.ZodType<Answer>;
  /** The agent can run it as `$INQUEST_REPRODUCER`, but not change it. */
  reproducer?: string;
  beside?: Command['beside'];
}

export type AgentSession = ReturnType<typeof createAgentSession>;

/** The team's budget as the last heartbeat gave it, since other jobs spend it meanwhile. */
export type TeamBudget = Partial<Pick<Budget, 'monthly'>>;

/** What a job gives to whichever agent works in it. */
export interface AgentTerms {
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
  const invoke = (prompt: string) =>
    // Whatever went wrong in a run that was stopped, the reason for the stop comes first.
    ADAPTERS[agent.kind]({ ...invocation, prompt }).finally(() => monitor.signal.throwIfAborted());
  monitor.step('prompt', invocation.prompt);
  const said = await invoke(invocation.prompt);
  const first = readAnswer(said, shape);
  if ('answer' in first) return first.answer;
  monitor.step('note', `The answer goes back for repair. ${first.problem}`);
  const second = readAnswer(await invoke(await repairPrompt(invocation.prompt, said, first.problem)), shape);
  if ('answer' in second) return second.answer;
  throw agentFailed(
    `The answer of ${agent.name} could not be used, even after a chance to repair it. ${second.problem}`,
  );
}

/** An agent, for the length of one job. */
export function createAgentSession(
  context: JobContext,
  { agent: named, budget: atStart }: Pick<Brief, 'agent' | 'budget'>,
  { team, sandbox, secrets, findingsRecorder }: AgentTerms,
) {
  const { workspace, recorder } = context;
  const obstacle = whyAgentCannotRun(named.kind, sandbox);
  if (obstacle) throw agentFailed(obstacle);
  const agent = withKey(named);
  // Unfinished runs count too, so parallel runs see each other's spending.
  const runs: AgentRun[] = [];
  const budget = () =>
    afterRuns({ ...atStart, monthly: team.monthly === undefined ? atStart.monthly : team.monthly }, runs);
  const redactor = createRedactor([...secrets, agent.key ?? '']);

  /** One run, in a fresh context. Throws `Blocked` if it gives no answer of the right shape. */
  async function send<Answer>(prompt: Prompt, question: Question<Answer>, checkout: Checkout) {
    const { label, shape, reproducer, beside = 'services' } = question;
    const text = await withAnswerShape(prompt.text, shape);
    context.signal.throwIfAborted();
    const spent = exhaustion(budget()) ?? outOfRuns(budget());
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
    runs.push(run);
    const monitor = startRunMonitor(context, run, { agent, budget, redactor });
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

  /** One run on a task of the job. With no checkout, it gets a temporary worktree whose edits are discarded. */
  async function ask<Answer>(job: BriefedJob, task: Task & Question<Answer>, checkout?: Checkout): Promise<Answer> {
    if (!checkout) return withWorktree((temporary) => ask(job, task, temporary));
    return send(await composePrompt(workspace, job, task), { reproducer: job.reproducer?.script, ...task }, checkout);
  }

  return {
    name: agent.name,
    findingsRecorder,
    spent: () => budget().spent,
    runsLeft: () => (exhaustion(budget()) ? 0 : budget().limits.runs - budget().spent.runs),
    withWorktree,
    send,
    ask,
  };
}
