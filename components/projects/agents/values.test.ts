import { expect, test } from 'vitest';
import { AgentInput } from '@/lib/contracts/agent';
import { DEFAULT_ENDPOINTS } from '@/lib/domain/runners/agent-kinds';
import { inputOf, NEW_AGENT, withKind, type AgentValues } from './values';

const filled: AgentValues = { ...NEW_AGENT, name: 'A', model: 'm', prices: { input: '3', cached: '', output: '0' } };
const stored = { hasKey: true, baseUrl: DEFAULT_ENDPOINTS[filled.api] };
const refused = (...form: Parameters<typeof inputOf>) =>
  AgentInput.safeParse(inputOf(...form)).error?.issues.map(({ path }) => path.join('.')) ?? [];

test('a stored key is kept while its field is empty, unless the endpoint changes', () => {
  expect(inputOf(filled, '', stored).key).toBeUndefined();
  expect(refused(filled, '', stored)).toEqual([]);
  expect(refused({ ...filled, baseUrl: 'http://127.0.0.1:1' }, '', stored)).toContain('key');
});

test('choosing no key removes the stored one, whatever was typed', () => {
  expect(inputOf({ ...filled, keySource: 'none' }, 'typed', stored).key).toBeNull();
});

test('an empty price is refused, and not taken for free', () => {
  expect(refused({ ...filled, prices: NEW_AGENT.prices }, 'key')).toEqual(['prices.input', 'prices.output']);
});

test('a change of kind leaves a protocol that the kind can speak', () => {
  expect(withKind(filled, 'codex').api).toBe('openai');
  expect(withKind(filled, 'command').api).toBe(filled.api);
});
