import { agentFailed } from '@/runner/job/blocked';
import { textAt } from '../json-path';
import type { Adapter, Invocation } from './adapter';
import { toolsFor } from './api-tools';

/** Anthropic wants a number, and the SDK's own for a model that it does not know is too small for a file. */
const MAX_OUTPUT_TOKENS = 16_000;

async function modelOf({ agent, gateway }: Invocation) {
  const settings = {
    name: 'inquest',
    baseURL: 'http://gateway/v1',
    apiKey: gateway.token,
    fetch: (...request: Parameters<typeof fetch>) => gateway.answer(new Request(...request)),
  };
  if (agent.api === 'anthropic') return (await import('@ai-sdk/anthropic')).createAnthropic(settings)(agent.model);
  return (await import('@ai-sdk/openai-compatible')).createOpenAICompatible(settings)(agent.model);
}

/** A model with four tools. The SDK is loaded on first use, so that a runner with no agent never pays for it. */
export const api: Adapter = async (invocation) => {
  const { agent, prompt, monitor } = invocation;
  const { streamText } = await import('ai');
  const { fullStream } = streamText({
    model: await modelOf(invocation),
    prompt,
    tools: toolsFor(invocation),
    // The gateway does the retrying, and stops it at its limit of turns.
    maxRetries: 0,
    stopWhen: () => false,
    abortSignal: monitor.signal,
    onError: () => {},
    ...(agent.api === 'anthropic' && {
      maxOutputTokens: MAX_OUTPUT_TOKENS,
      providerOptions: { anthropic: { cacheControl: { type: 'ephemeral' } } },
    }),
  });
  let said = '';
  for await (const part of fullStream) {
    if (part.type === 'error')
      throw agentFailed(`${agent.name} could not use its model’s reply: ${textAt(part.error, 'message')}`);
    if (part.type === 'start-step') said = '';
    if (part.type === 'text-delta') said += part.text;
    if (part.type === 'text-end') monitor.step('say', said);
  }
  return said;
};
