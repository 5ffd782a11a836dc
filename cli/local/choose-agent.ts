import { realpathSync } from 'node:fs';
import { AgentInput, type JobAgent } from '@/lib/contracts/agent';
import { AGENTS, DEFAULT_ENDPOINTS } from '@/lib/domain/runners/agent-kinds';
import { AGENT_KINDS } from '@/lib/domain/vocabulary';
import { Failure } from '../failure';
import { note } from '../output';
import type { Checkout } from './checkout';
import { askGit } from './git';
import { configFile, readConfig } from './local-config';

const KEY_VARIABLE = 'INQUEST_KEY_AGENT';

/** The key in `.rp/config` of each field that is not named as it is. */
const KEYS: Record<string, string> = { baseUrl: 'base-url', command: 'agent-command', prices: 'price' };

/** The agent that the person has named in `.rp/config`, or null. */
export async function chooseAgent(checkout: Checkout): Promise<JobAgent | null> {
  const config = await readConfig(checkout);
  const file = configFile(checkout);
  const named = config.get('agent')?.toLowerCase();
  if (!named || named === 'builtin') return null;
  const kind = AGENT_KINDS.find((one) => one === named);
  if (!kind) throw new Failure('usage', `${file}: agent must be one of builtin, ${AGENT_KINDS.join(', ')}.`);

  const { name, apis } = AGENTS[kind];
  const without = (why: string) => (note(`Working without ${name}: ${why}`), null);
  // A repository must not be able to spend its reader's money, or to send their key to an address of its own.
  if (await askGit(process.cwd(), ['--literal-pathspecs', 'ls-files', '--', realpathSync(file)])) {
    return without(`${file} is tracked by git, so the choice may not be yours. Untrack it with "git rm --cached".`);
  }
  const model = config.get('model') || (kind === 'command' ? 'none' : null);
  if (!model) return without(`it needs "inquest config set model NAME", and a key in ${KEY_VARIABLE}.`);

  const { data, error } = AgentInput.safeParse({
    ...{ name, kind, model, api: config.get('api'), baseUrl: config.get('base-url') },
    command: config.get('agent-command'),
    prices: { input: Number(config.get('price-input') ?? 0), output: Number(config.get('price-output') ?? 0) },
  });
  if (!data) {
    const problems = error.issues.map(
      ({ path, message }) => `${path.map((part) => KEYS[String(part)] ?? String(part)).join('-')} ${message}`,
    );
    throw new Failure('usage', `${file}: ${problems.join('; ')}.`);
  }
  const { api = apis[0], baseUrl, command = null, prices } = data;
  const hasKey = Boolean(process.env[KEY_VARIABLE]?.trim());
  if (!hasKey && !baseUrl && kind !== 'command') return without(`${KEY_VARIABLE} holds no key.`);
  const keyVariable = hasKey ? KEY_VARIABLE : null;
  return {
    name,
    kind,
    model,
    api,
    baseUrl: baseUrl ?? DEFAULT_ENDPOINTS[api],
    command,
    prices,
    key: null,
    keyVariable,
  };
}
