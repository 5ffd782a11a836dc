/** The four wire formats of model endpoints, as far as a scripted model needs them. */
const texts = (content) =>
  typeof content === 'string' ? content : (content ?? []).map((part) => part.text ?? '').join('\n');
const named = (events) => events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
const plain = (events) =>
  events.map((event) => `data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`);

const anthropic = {
  path: /^\/v1\/messages$/,
  key: (headers) => headers['x-api-key'],
  prompt: ({ messages }) => messages.map(({ content }) => texts(content)).join('\n'),
  results: ({ messages }) =>
    messages
      .flatMap(({ content }) => content)
      .filter(({ type }) => type === 'tool_result')
      .map(({ content }) => texts(content)),
  tools: ({ tools = [] }) => tools.map(({ name }) => name),
  stream: ({ id, call, pieces, input, output }) =>
    named([
      {
        type: 'message_start',
        message: {
          id,
          type: 'message',
          role: 'assistant',
          model: 'scripted',
          content: [],
          usage: { input_tokens: input, output_tokens: 0 },
        },
      },
      {
        type: 'content_block_start',
        index: 0,
        content_block: call
          ? { type: 'tool_use', id: `toolu_${id}`, name: call.name, input: {} }
          : { type: 'text', text: '' },
      },
      ...(call
        ? [{ type: 'input_json_delta', partial_json: JSON.stringify(call.input) }]
        : pieces.map((text) => ({ type: 'text_delta', text }))
      ).map((delta) => ({ type: 'content_block_delta', index: 0, delta })),
      { type: 'content_block_stop', index: 0 },
      {
        type: 'message_delta',
        delta: { stop_reason: call ? 'tool_use' : 'end_turn' },
        usage: { output_tokens: output },
      },
      { type: 'message_stop' },
    ]),
};

const bearer = (headers) => headers.authorization?.replace('Bearer ', '');

const chat = {
  path: /^\/v1\/chat\/completions$/,
  key: bearer,
  prompt: ({ messages }) =>
    messages
      .filter(({ role }) => role === 'user')
      .map(({ content }) => texts(content))
      .join('\n'),
  results: ({ messages }) => messages.filter(({ role }) => role === 'tool').map(({ content }) => texts(content)),
  tools: ({ tools = [] }) => tools.map((tool) => tool.function.name),
  stream({ id, call, pieces, input, output }) {
    const chunk = (delta, finish_reason = null) => ({
      id,
      object: 'chat.completion.chunk',
      created: 0,
      model: 'scripted',
      choices: [{ index: 0, delta, finish_reason }],
    });
    const deltas = call
      ? [
          {
            tool_calls: [
              {
                index: 0,
                id: `call_${id}`,
                type: 'function',
                function: { name: call.name, arguments: JSON.stringify(call.input) },
              },
            ],
          },
        ]
      : pieces.map((content) => ({ content }));
    return plain([
      ...deltas.map((delta) => chunk({ role: 'assistant', ...delta })),
      {
        ...chunk({}, call ? 'tool_calls' : 'stop'),
        usage: { prompt_tokens: input, completion_tokens: output, total_tokens: input + output },
      },
      '[DONE]',
    ]);
  },
};

const responses = {
  path: /^\/v1\/responses$/,
  key: bearer,
  prompt: ({ input }) =>
    input
      .filter(({ role }) => role === 'user')
      .map(({ content }) => texts(content))
      .join('\n'),
  results: ({ input }) =>
    input.filter(({ type }) => type === 'function_call_output').map(({ output }) => texts(output)),
  tools: ({ tools = [] }) => tools.map(({ name, type }) => name ?? type),
  stream({ id, call, pieces, input, output }) {
    const item = call
      ? { type: 'function_call', call_id: `call_${id}`, name: call.name, arguments: JSON.stringify(call.input) }
      : { type: 'message', id, role: 'assistant', content: [{ type: 'output_text', text: pieces.join('') }] };
    return named([
      { type: 'response.created', response: { id } },
      { type: 'response.output_item.done', output_index: 0, item },
      {
        type: 'response.completed',
        response: { id, usage: { input_tokens: input, output_tokens: output, total_tokens: input + output } },
      },
    ]);
  },
};

const gemini = {
  path: /^\/v1beta\/models\/[^/]+:streamGenerateContent$/,
  key: (headers) => headers['x-goog-api-key'],
  prompt: ({ contents }) =>
    contents
      .filter(({ role }) => role === 'user')
      .map(({ parts }) => texts(parts))
      .join('\n'),
  results: ({ contents }) =>
    contents
      .flatMap(({ parts }) => parts)
      .flatMap(({ functionResponse }) =>
        functionResponse ? [Object.values(functionResponse.response).join('\n')] : [],
      ),
  tools: ({ tools = [] }) =>
    tools.flatMap(({ functionDeclarations = [] }) => functionDeclarations.map(({ name }) => name)),
  stream({ call, pieces, input, output }) {
    const parts = call ? [{ functionCall: { name: call.name, args: call.input } }] : pieces.map((text) => ({ text }));
    const usageMetadata = { promptTokenCount: input, candidatesTokenCount: output, totalTokenCount: input + output };
    return plain(
      parts.map((part, index) => ({
        candidates: [
          {
            index: 0,
            content: { role: 'model', parts: [part] },
            ...(index === parts.length - 1 && { finishReason: 'STOP' }),
          },
        ],
        usageMetadata,
      })),
    );
  },
};

export const WIRES = [anthropic, chat, responses, gemini];

/** Each agent's own shell tool, and how it is called. */
export const SHELLS = {
  Bash: (command) => ({ command }),
  bash: (command) => ({ command, description: 'Runs a command' }),
  exec_command: (cmd) => ({ cmd, yield_time_ms: 30_000 }),
  run_shell_command: (command) => ({ command }),
  run: (command) => ({ command }),
};
