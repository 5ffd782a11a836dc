/** How each kind of model endpoint is spoken to. */
import type { Tokens } from '@/lib/domain/investigation/budget';
import type { ModelApi } from '@/lib/domain/vocabulary';
import { valueAt, listAt, textAt } from '../json-path';

type Body = Record<string, unknown>;

export interface Protocol {
  /** The variables by which programs find such an endpoint, and what follows its origin in the first. */
  variables: { url: string; key: string; prefix: string };
  /** The paths that may be asked. Anything else at the provider, such as files or batches, is out of reach. */
  paths: RegExp;
  address(baseUrl: string, path: string, model: string): string;
  authorise(key: string): Record<string, string>;
  /** Pins the model, and takes out the tools that the provider runs itself, since those can reach the web. */
  confine(body: Body, model: string, path: string): Body;
  /** What one event of a reply, or a whole reply, says was used so far. */
  usage(event: unknown): Tokens;
}

function amount(value: unknown, ...path: string[]): number {
  const found = valueAt(value, ...path);
  return typeof found === 'number' && found > 0 ? Math.ceil(found) : 0;
}

const keepTools = (body: Body, keep: (tool: unknown) => boolean) =>
  body.tools ? listAt(body, 'tools').filter(keep) : undefined;

const withCache = (input: number, cacheRead: number, output: number): Tokens => ({
  input: Math.max(input - cacheRead, 0),
  cacheRead,
  cacheWrite: 0,
  output,
});

export const PROTOCOLS: Record<ModelApi, Protocol> = {
  anthropic: {
    variables: { url: 'ANTHROPIC_BASE_URL', key: 'ANTHROPIC_API_KEY', prefix: '' },
    paths: /^\/v1\/messages(?:\/count_tokens)?$/,
    address: (baseUrl, path) => baseUrl.replace(/\/v1$/, '') + path,
    authorise: (key) => ({ 'x-api-key': key }),
    confine: (body, model) => ({
      ...body,
      model,
      tools: keepTools(body, (tool) => ['', 'custom'].includes(textAt(tool, 'type'))),
      mcp_servers: undefined,
      container: undefined,
    }),
    usage(event) {
      const usage = valueAt(event, 'usage') ?? valueAt(event, 'message', 'usage');
      return {
        input: amount(usage, 'input_tokens'),
        cacheRead: amount(usage, 'cache_read_input_tokens'),
        cacheWrite: amount(usage, 'cache_creation_input_tokens'),
        output: amount(usage, 'output_tokens'),
      };
    },
  },

  openai: {
    variables: { url: 'OPENAI_BASE_URL', key: 'OPENAI_API_KEY', prefix: '/v1' },
    paths: /^\/v1\/(?:chat\/completions|responses)$/,
    address: (baseUrl, path) => baseUrl + path.slice('/v1'.length),
    authorise: (key) => ({ authorization: `Bearer ${key}` }),
    confine: (body, model, path) => ({
      ...body,
      model,
      tools: keepTools(body, (tool) =>
        ['function', 'custom', 'local_shell', 'apply_patch'].includes(textAt(tool, 'type')),
      ),
      web_search_options: undefined,
      // A reply made in the background could not be metered.
      background: undefined,
      ...(body.stream === true && path.endsWith('/completions') && { stream_options: { include_usage: true } }),
    }),
    usage(event) {
      const usage = valueAt(event, 'usage') ?? valueAt(event, 'response', 'usage');
      return withCache(
        amount(usage, 'prompt_tokens') || amount(usage, 'input_tokens'),
        amount(usage, 'prompt_tokens_details', 'cached_tokens') ||
          amount(usage, 'input_tokens_details', 'cached_tokens'),
        amount(usage, 'completion_tokens') || amount(usage, 'output_tokens'),
      );
    },
  },

  gemini: {
    variables: { url: 'GOOGLE_GEMINI_BASE_URL', key: 'GEMINI_API_KEY', prefix: '' },
    paths: /^\/v1(?:beta)?\/models\/[^/:]+:(?:streamGenerateContent|generateContent|countTokens)$/,
    address: (baseUrl, path, model) =>
      baseUrl.replace(/\/v1(?:beta)?$/, '') + path.replace(/(?<=\/models\/)[^:]+/, encodeURIComponent(model)),
    authorise: (key) => ({ 'x-goog-api-key': key }),
    confine: (body) => ({
      ...body,
      tools: keepTools(body, (tool) => Object.keys(tool ?? {}).every((key) => key === 'functionDeclarations')),
    }),
    usage(event) {
      const usage = valueAt(event, 'usageMetadata');
      const output = amount(usage, 'candidatesTokenCount') + amount(usage, 'thoughtsTokenCount');
      return withCache(amount(usage, 'promptTokenCount'), amount(usage, 'cachedContentTokenCount'), output);
    },
  },
};
