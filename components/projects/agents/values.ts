/** An agent's settings as its form holds them, and back. The key is no part of them: drafts rest in the browser. */
import type { z } from 'zod';
import type { Agent, AgentInput } from '@/lib/contracts/agent';
import { AGENTS, DEFAULT_ENDPOINTS } from '@/lib/domain/runners/agent-kinds';
import type { AgentKind } from '@/lib/domain/vocabulary';

export type KeySource = 'stored' | 'variable' | 'none';

export const NEW_AGENT: AgentValues = {
  name: '',
  kind: 'api',
  api: AGENTS.api.apis[0],
  model: '',
  baseUrl: '',
  command: '',
  keySource: 'stored',
  keyVariable: '',
  prices: { input: '', cached: '', output: '' },
};

export const valuesOf = ({ name, kind, api, model, baseUrl, command, hasKey, keyVariable, prices }: Agent) => ({
  ...{ name, kind, api, model },
  /** Empty for the protocol's usual endpoint. */
  baseUrl: baseUrl === DEFAULT_ENDPOINTS[api] ? '' : baseUrl,
  command: command ?? '',
  keySource: (hasKey ? 'stored' : keyVariable ? 'variable' : 'none') as KeySource,
  keyVariable: keyVariable ?? '',
  prices: { input: String(prices.input), cached: String(prices.cached ?? ''), output: String(prices.output) },
});
export type AgentValues = ReturnType<typeof valuesOf>;

/** The protocol stays if the new kind speaks it too. */
export const withKind = ({ api }: AgentValues, kind: AgentKind) => ({
  kind,
  api: AGENTS[kind].apis.includes(api) ? api : AGENTS[kind].apis[0],
});

const endpointOf = ({ api, baseUrl }: AgentValues) => baseUrl.trim().replace(/\/+$/, '') || DEFAULT_ENDPOINTS[api];

/** The server never sends a stored key to another endpoint than the one that it was entered for. */
export const keepsKey = (values: AgentValues, stored?: Pick<Agent, 'hasKey' | 'baseUrl'>) =>
  stored !== undefined && stored.hasKey && stored.baseUrl === endpointOf(values);

/** An empty price is not 0, which would switch the cost limits off unnoticed. */
const priceOf = (typed: string) => (typed.trim() === '' ? NaN : Number(typed));

export function inputOf(
  values: AgentValues,
  key: string,
  stored?: Pick<Agent, 'hasKey' | 'baseUrl'>,
): z.input<typeof AgentInput> {
  const { name, kind, api, model, command, keySource, keyVariable, prices } = values;
  const keyToStore = key.trim() === '' && keepsKey(values, stored) ? undefined : key;
  return {
    ...{ name, kind, api, model },
    baseUrl: endpointOf(values),
    command: kind === 'command' ? command : null,
    key: keySource === 'stored' ? keyToStore : null,
    keyVariable: keySource === 'variable' ? keyVariable : null,
    prices: {
      input: priceOf(prices.input),
      cached: prices.cached.trim() === '' ? null : Number(prices.cached),
      output: priceOf(prices.output),
    },
  };
}
