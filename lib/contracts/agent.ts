/** Coding agents: how a team sets one up, and what one leaves on an issue. */
import { z } from 'zod';
import { AGENTS, KEY_VARIABLE } from '@/lib/domain/runners/agent-kinds';
import { AGENT_KINDS, MODEL_APIS, STEP_KINDS } from '@/lib/domain/vocabulary';
import { Command, Id, line, Timestamp } from './primitives';

const Price = z.number('must be a number').min(0, 'must not be negative').max(10_000);

export const Prices = z
  .object({ input: Price, cached: Price.nullable().default(null), output: Price })
  .describe('US dollars for a million tokens. Cost limits rest on them; a local model has 0.');

function isPlainUrl(text: string): boolean {
  const url = URL.parse(text);
  return url !== null && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}

const Settings = z.object({
  name: line(60),
  kind: z.enum(AGENT_KINDS),
  api: z.enum(MODEL_APIS),
  model: line(200).regex(/^[\w@][\w.:/@+[\]-]*$/, 'is not a model’s name'),
  baseUrl: line(2000).refine(isPlainUrl, 'must be an http or https address with no password in it'),
  command: Command.trim().min(1, 'must not be empty').nullable().describe('What a custom agent runs.'),
  keyVariable: line(100)
    .regex(KEY_VARIABLE, 'must start with INQUEST_KEY_ and hold only capitals, digits and underscores')
    .nullable()
    .describe('The runner’s environment variable that holds the key, if the app is not to store it.'),
  prices: Prices,
});

const Key = line(4000).regex(/^[!-~]+$/, 'holds a space or a character that no key has');

export const AgentInput = Settings.partial({ api: true, baseUrl: true, command: true, keyVariable: true })
  .extend({ key: Key.nullable().optional().describe('Stored encrypted. Left out, it is kept; null removes it.') })
  .superRefine(({ kind, api, command, key, keyVariable }, context) => {
    const refuse = (field: string, message: string) => context.addIssue({ code: 'custom', path: [field], message });
    const { name, apis } = AGENTS[kind];
    if (api && !apis.includes(api)) refuse('api', `must be ${apis.join(' or ')} for ${name}`);
    if (kind === 'command' && !command) refuse('command', 'must not be empty');
    if (key && keyVariable) refuse('keyVariable', 'cannot be used together with a stored key');
  });
export type AgentInput = z.infer<typeof AgentInput>;

export const Agent = Settings.extend({
  id: Id,
  hasKey: z.boolean(),
  projects: z.array(z.string()).describe('The names of the projects that use it.'),
  test: z
    .object({
      state: z.enum(['waiting', 'running', 'passed', 'failed']),
      message: z.string().nullable(),
      runner: z.string().nullable(),
      at: Timestamp,
    })
    .nullable()
    .describe('The last test of these settings.'),
}).meta({ id: 'Agent' });
export type Agent = z.infer<typeof Agent>;

/** An agent as a runner gets it. */
export const JobAgent = Settings.extend({ key: z.string().nullable() });
export type JobAgent = z.infer<typeof JobAgent>;

const positive = (max: number) => z.number('must be a number').positive('must be above 0').max(max);
const whole = (max: number) => positive(max).int('must be a whole number');

export const AgentLimits = z.strictObject({
  runs: whole(1000),
  minutes: positive(100_000),
  idleSeconds: positive(86_400),
  turns: whole(1_000_000),
  tokens: whole(1e12),
  costUsd: positive(1_000_000),
});

export const MonthlyBudget = positive(10_000_000);

const Spending = z.object({
  seconds: z.number().nonnegative(),
  turns: z.number().int().nonnegative().describe('Requests to the model.'),
  tokens: z.number().int().nonnegative(),
  costUsd: z.number().nonnegative(),
});

const Amounts = z.record(AgentLimits.keyof(), z.number());

export const Budget = z.object({
  limits: Amounts,
  spent: Spending.extend({ runs: z.number().int() }),
  monthly: z.object({ limitUsd: z.number(), spentUsd: z.number() }).nullable(),
});

/** One question put to an agent, in a fresh context and a worktree of its own. */
export const AgentRun = Spending.extend({
  id: Id,
  label: z.string(),
  agent: z.string(),
  model: z.string(),
  playbooks: z.array(z.object({ id: z.string(), title: z.string() })).describe('Those in its prompt, in order.'),
  startedAt: Timestamp,
  ended: z.boolean(),
  problem: z.string().nullable().describe('Why it gave no answer that could be used.'),
});
export type AgentRun = z.infer<typeof AgentRun>;

export const AgentStep = z.object({ kind: z.enum(STEP_KINDS), text: z.string() });
export type AgentStep = z.infer<typeof AgentStep>;
