import { randomBytes } from 'node:crypto';
import { throttle, type Limit } from '../platform/throttle/throttle';

const FROM_ADDRESS: Limit = { of: 'requests for a link from one address', max: 20, minutes: 60 };
const TO_MAILBOX: Limit = { of: 'links mailed to one email', max: 5, minutes: 60 };

export const newLinkToken = () => randomBytes(24).toString('hex');

/** Keeps a form that anyone can reach from filling someone's mailbox. */
export async function throttleMailedLinks(email: string, address: string): Promise<void> {
  await throttle(FROM_ADDRESS, address);
  await throttle(TO_MAILBOX, email);
}
