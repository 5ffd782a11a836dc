import { tokensIn, type Tokens } from '@/lib/domain/investigation/budget';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Protocol } from './protocols';

const CHARACTERS_A_TOKEN = 4;

function eventsOf(reply: string): unknown[] {
  const whole = parseJson(reply);
  return whole === undefined
    ? [...reply.matchAll(/^data:(.*)/gm)].map(([, data = '']) => parseJson(data))
    : [whole].flat();
}

/** What a reply cost, by the provider's own count. Where it gives none, or was cut off before it did, by length. */
export function meter(protocol: Protocol, request: string, reply: string): Tokens {
  const counts = eventsOf(reply).map(protocol.usage);
  const most = (key: keyof Tokens) => counts.reduce((highest, tokens) => Math.max(highest, tokens[key]), 0);
  const told = {
    input: most('input'),
    cacheRead: most('cacheRead'),
    cacheWrite: most('cacheWrite'),
    output: most('output'),
  };
  if (tokensIn(told) > 0) return told;
  const estimate = (text: string) => Math.ceil(text.length / CHARACTERS_A_TOKEN);
  // In a stream, each event carries a token or so, in far more wrapping.
  return { ...told, input: estimate(request), output: counts.length > 1 ? counts.length : estimate(reply) };
}
