import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { KEY, startModel, USAGE } from '@/test/agents/support/model';
import { openGateway } from './gateway';
import { meter } from './meter';
import { PROTOCOLS } from './protocols';
import { withSocket } from './socket';

const messages = [{ role: 'user', content: '# Task: assess a bug report. The password is hunter2hunter2.' }];

async function open(assess = [{ say: 'Hello' }]) {
  const model = await startModel({ assess });
  onTestFinished(model.close);
  const paid = [];
  const monitor = {
    signal: new AbortController().signal,
    countTurn() {},
    markActive() {},
    addUsage: (tokens) => paid.push(tokens),
  };
  const gateway = openGateway(model.agent('api', 'anthropic'), monitor, ['hunter2hunter2']);
  const ask = (body, { path = '/v1/messages', token = gateway.token } = {}) =>
    gateway.answer(
      new Request(`http://gateway${path}`, {
        method: 'POST',
        headers: { 'x-api-key': token },
        body: JSON.stringify(body),
      }),
    );
  return { model, paid, gateway, ask };
}

it('adds the key, pins the model, hides secrets, drops the provider’s own tools, and meters a reply that nobody reads', async () => {
  const { model, paid, gateway, ask } = await open();
  await ask({ model: 'dearer', messages, tools: [{ name: 'run' }, { name: 'web_fetch', type: 'web_fetch_20250910' }] });
  await gateway.settled();
  expect(model.requests).toMatchObject([
    { body: { model: 'scripted' }, tools: ['run'], prompt: expect.stringContaining('is [redacted].') },
  ]);
  expect(paid).toMatchObject([USAGE]);
});

it('meters a reply that the agent cancels', async () => {
  const { paid, gateway, ask } = await open();
  await (await ask({ messages })).body.cancel();
  await gateway.settled();
  expect(paid).toMatchObject([USAGE]);
});

it('charges a reply that breaks off, and breaks off the agent’s too', async () => {
  const { model, paid, gateway, ask } = await open([{ hang: true }]);
  const reply = await ask({ messages });
  model.close();
  await expect(reply.text()).rejects.toThrow();
  await gateway.settled();
  expect(paid[0].input).toBeGreaterThan(0);
});

it('answers on a socket, which goes with the work', async () => {
  const { gateway } = await open();
  const socket = await withSocket(gateway, async (socketPath) => {
    const options = { socketPath, method: 'POST', path: '/v1/messages', headers: { 'x-api-key': gateway.token } };
    const [reply] = await once(request(options).end(JSON.stringify({ messages })), 'response');
    expect(await text(reply)).toContain('Hello');
    return socketPath;
  });
  expect(existsSync(dirname(socket))).toBe(false);
});

it('passes on nothing with another token, to another path, or that makes the provider fetch an address', async () => {
  const { model, ask } = await open();
  const picture = [
    { role: 'user', content: [{ type: 'image', source: { type: 'url', url: 'https://example.invalid/a.png' } }] },
  ];
  const replies = await Promise.all([
    ask({ messages }, { token: KEY }),
    ask({ messages }, { path: '/v1/files' }),
    ask({ messages: picture }),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([401, 404, 400]);
  expect(model.requests).toEqual([]);
});

it('counts by length where the endpoint gives no usage', () => {
  expect(meter(PROTOCOLS.openai, 'x'.repeat(400), 'data: {}\n\ndata: {}\n\ndata: [DONE]\n\n')).toMatchObject({
    input: 100,
    output: 3,
  });
});
