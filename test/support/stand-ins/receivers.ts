import { createHmac } from 'node:crypto';
import { listen } from './listen';

/** `accept` gives a refusal, or null to take the message. A test pushes to `answers` what the next requests get in its place. */
async function startReceiver(accept) {
  const receiver = { messages: [], answers: [], secret: null };
  const server = await listen((request) => {
    const refusal = receiver.answers.shift() ?? accept(request, receiver);
    if (!refusal) receiver.messages.push(JSON.parse(request.bytes));
    return refusal ?? [200, 'ok'];
  });
  return Object.assign(receiver, server, { url: `${server.url}/services/the-secret-part` });
}

/** Slack's incoming webhook: one message a second, and 3,000 characters a section. */
export function startSlack() {
  let last = 0;
  return startReceiver(({ bytes, at }) => {
    if (at - last < 1000) return [429, 'rate_limited', { 'retry-after': 1 }];
    last = at;
    const { text, blocks } = JSON.parse(bytes);
    if (!text) return [400, 'no_text'];
    return blocks.some((block) => block.text?.text === '' || block.text?.text.length > 3000)
      ? [400, 'invalid_blocks']
      : null;
  });
}

/** Checks as the Standard Webhooks specification says, and not by the library that signs. Set its `secret`. */
export const startWebhookReceiver = () =>
  startReceiver(({ headers, bytes }, { secret }) => {
    const { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': signatures = '' } = headers;
    const key = Buffer.from(secret.replace('whsec_', ''), 'base64');
    const signature = createHmac('sha256', key).update(`${id}.${timestamp}.`).update(bytes).digest('base64');
    const isFresh = Math.abs(Date.now() / 1000 - Number(timestamp)) < 300;
    return isFresh && signatures.split(' ').includes(`v1,${signature}`) ? null : [401, 'Bad signature'];
  });
