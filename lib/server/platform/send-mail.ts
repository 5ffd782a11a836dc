import { createTransport } from 'nodemailer';
import { fromPrisma } from 'pg-boss';
import { z } from 'zod';
import { oneLine } from '@/lib/domain/text/clip';
import { seal, unseal } from './crypto';
import type { Tx } from './db';
import { logFailure } from './log';
import { queue } from './queue';

const MAIL = 'mail';

const Mail = z.object({ to: z.email(), subject: z.string(), text: z.string() });
export type Mail = z.infer<typeof Mail>;

/** About four hours in all: enough for greylisting or a relay's restart, and news that is older is not worth sending. */
const RETRIES = { retryLimit: 10, retryDelay: 10, retryBackoff: true, retryDelayMax: 3600 };
const TIMEOUTS = { connectionTimeout: 20_000, greetingTimeout: 20_000, socketTimeout: 60_000 };

/** A 5xx reply: the server will refuse the same message again. */
const Permanent = z.object({ responseCode: z.number().min(500) });

export const mailIsSetUp = () => Boolean(process.env.INQUEST_SMTP_URL);

/** Sends a plain-text message once `tx` commits. Does nothing where mail is not set up, or `to` is not one address. */
export async function queueMail(tx: Tx, { to, subject, text }: Mail): Promise<void> {
  const mail = Mail.safeParse({ to, subject: oneLine(subject), text }).data;
  if (!mail || !mailIsSetUp()) return;
  // Sealed, since a message may hold a link that opens an account.
  await (await queue()).send(MAIL, { sealed: seal(JSON.stringify(mail)) }, { db: fromPrisma(tx) });
}

async function deliver(sealed: string): Promise<void> {
  const text = unseal(sealed);
  if (text === null) return;
  const mail = Mail.parse(JSON.parse(text));
  const url = new URL(process.env.INQUEST_SMTP_URL ?? '');
  for (const [name, ms] of Object.entries(TIMEOUTS))
    if (!url.searchParams.has(name)) url.searchParams.set(name, `${ms}`);
  try {
    const headers = { 'Auto-Submitted': 'auto-generated' };
    await createTransport(url.href).sendMail({ ...mail, from: process.env.INQUEST_MAIL_FROM, headers });
  } catch (error) {
    logFailure(`Mail to ${mail.to} was not sent`, error);
    if (!Permanent.safeParse(error).success) throw error;
  }
}

/** Every copy of the app runs this; each message goes to one of them. */
export async function sendQueuedMail(): Promise<void> {
  if (!mailIsSetUp()) return;
  const boss = await queue();
  await boss.createQueue(MAIL, RETRIES);
  await boss.work<{ sealed: string }>(MAIL, { pollingIntervalSeconds: 0.5 }, async (jobs) => {
    for (const { data } of jobs) await deliver(data.sealed);
  });
}
