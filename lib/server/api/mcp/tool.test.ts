import { expect, it } from 'vitest';
import { z } from 'zod';
import { log } from '@/lib/server/platform/log';
import { tool } from './tool';

log().level = 'silent';

function replyTo(failure) {
  let call;
  const offer = tool({
    name: 'fail',
    route: { method: 'GET', permission: 'read' },
    input: z.object({}),
    run: () => Promise.reject(failure),
  });
  offer({ registerTool: (...given) => (call = given.at(-1)) }, { caller: { role: 'owner', scopes: ['read'] } });
  return call({});
}

it.each([
  ['could not extend file: No space left on device', /^The server’s disk is full/],
  ['connect ECONNREFUSED 127.0.0.1:5432', /^The database cannot be reached/],
  ['a detail of the server', /^Something went wrong on the server\. Its log has the cause\.$/],
])('explains a tool’s failure as the API does: %s', async (cause, text) => {
  expect(await replyTo(new Error(cause))).toEqual({
    isError: true,
    content: [{ type: 'text', text: expect.stringMatching(text) }],
  });
});
