import { setTimeout as pause } from 'node:timers/promises';
import { Webhook } from 'standardwebhooks';
import type { Integration } from '../../generated/client';
import type { Message } from '../deliveries/message';
import { done, just, type TaskHandler } from '../deliveries/task';
import { ServiceFailure } from '../http/failure';
import { judgeAnswer } from '../http/judge-answer';
import { send } from '../http/send';
import { secretOf } from '../secrets';
import { slackMessage } from './slack-message';

/** Slack takes one message a second. */
const SLACK_PAUSE_MS = 1000;

/** The id is the same for every attempt, so that a receiver can tell a repeat. The time is that of this attempt. */
function signed({ sealedSecret }: Integration, deliveryId: string, body: string) {
  const [id, now] = [`msg_${deliveryId}`, new Date()];
  return {
    'webhook-id': id,
    'webhook-timestamp': `${Math.floor(now.getTime() / 1000)}`,
    'webhook-signature': new Webhook(secretOf(sealedSecret, 'signing secret')).sign(id, now, body),
  };
}

/** Says how it went, or throws. */
export async function postMessage(integration: Integration, deliveryId: string, message: Message): Promise<string> {
  const url = new URL(secretOf(integration.sealedAccess, 'address'));
  const toSlack = integration.kind === 'slack';
  const body = JSON.stringify(toSlack ? slackMessage(message) : message);
  const answer = await send(url, {
    method: 'POST',
    body,
    headers: toSlack ? {} : signed(integration, deliveryId, body),
  });
  try {
    judgeAnswer(
      answer,
      url.host,
      [url.pathname, url.search].filter((part) => part.length > 1),
    );
  } catch (error) {
    // Slack's refusals are final. Standard Webhooks has every failure tried again, as a receiver may be mid-deploy.
    if (toSlack || !(error instanceof ServiceFailure)) throw error;
    throw new ServiceFailure(error.message, { ...error.facts, transient: true });
  }
  return `${url.host} answered ${answer.status}.`;
}

export const deliverMessage: TaskHandler<'message'> = async ({ message }, integration, { id }) => {
  const detail = await postMessage(integration, id, message);
  if (integration.kind === 'slack') await pause(SLACK_PAUSE_MS);
  return just(done(detail));
};
