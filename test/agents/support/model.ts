import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { SHELLS, WIRES } from './wires';

export const KEY = 'sk-dummy-0f3c9a71d5e84b26';
export const USAGE = { input: 1000, output: 100 };

const TASKS = {
  assess: 'assess a bug report',
  reproduce: 'write a reproducer',
  hypothesise: 'state hypotheses',
  investigate: 'investigate one hypothesis',
  fix: 'fix the bug',
  review: 'review a fix',
  document: 'draft the whys',
  test: 'show that your tools work',
};

const fail = (response, status, message, headers = {}) =>
  response
    .writeHead(status, { 'content-type': 'application/json', ...headers })
    .end(JSON.stringify({ error: { message } }));

/**
 * A model on loopback that plays a script. The script has an entry for each task: a list of moves, or a function from
 * `{ prompt, results, run }` to one, where `run` counts the task's conversations from 1. The move that is played is the
 * one after as many as the conversation has tool results. A move is one of:
 * `{ shell }`, `{ tool, input }`, `{ answer }`, `{ say }` (text, or its pieces), `{ status, message, headers }`, `{ hang }`;
 * and any may set `usage`, or wait for a promise `after`.
 */
export async function startModel(script) {
  const requests = [];
  const runs = {};

  async function serve(request, response) {
    const body = await json(request);
    const wire = WIRES.find(({ path }) => path.test(new URL(request.url, 'http://model').pathname));
    if (!wire) return fail(response, 404, `Nothing is at ${request.url}.`);
    if (wire.key(request.headers) !== KEY)
      return fail(response, 401, `Incorrect API key: ${wire.key(request.headers)}`);
    const [prompt, results, tools] = [wire.prompt(body), wire.results(body), wire.tools(body)];
    const task = Object.keys(TASKS).find((name) => prompt.includes(`# Task: ${TASKS[name]}`));
    if (results.length === 0) runs[task] = (runs[task] ?? 0) + 1;
    const turn = { task, prompt, results, tools, body, run: runs[task] };
    requests.push(turn);
    const move = (typeof script[task] === 'function' ? script[task](turn) : script[task])?.[results.length];
    if (!move) return fail(response, 400, `The script has no move ${results.length} for ${task}.`);

    await move.after;
    if (move.status) return fail(response, move.status, move.message, move.headers);
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    if (move.hang) return response.flushHeaders();
    const shell = tools.find((name) => name in SHELLS);
    const call = move.shell
      ? { name: shell, input: SHELLS[shell](move.shell) }
      : move.tool && { name: move.tool, input: move.input };
    const pieces = [move.say ?? `Here is my answer.\n\n\`\`\`json\n${JSON.stringify(move.answer)}\n\`\`\``].flat();
    for (const event of wire.stream({ id: `m${requests.length}`, call, pieces, ...USAGE, ...move.usage }))
      response.write(event);
    response.end();
  }

  const server = createServer((request, response) =>
    serve(request, response).catch((error) => fail(response, 400, error.stack)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    requests,
    /** The prompts that opened this task's conversations. */
    prompts: (name) =>
      requests.filter(({ task, results }) => task === name && results.length === 0).map(({ prompt }) => prompt),
    /** An agent's settings, for this model. */
    agent: (kind, api) => ({
      ...{ name: `Scripted ${kind}`, kind, api, model: 'scripted', key: KEY, prices: { input: 3, output: 15 } },
      baseUrl: api === 'openai' ? `${origin}/v1` : origin,
    }),
    close: () => server.close().closeAllConnections(),
  };
}
