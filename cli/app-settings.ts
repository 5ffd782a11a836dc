import { Refusal } from './bootstrap/messages.js';

type Environment = Record<string, string | undefined>;

const ADDRESS = String.raw`[^\s<>@,;]+@[^\s<>@,;]+`;
const SENDER = new RegExp(String.raw`^(?:${ADDRESS}|[^<>\p{Cc}]*<${ADDRESS}>)$`, 'u');

function checkMail({ INQUEST_SMTP_URL, INQUEST_MAIL_FROM }: Environment): void {
  if (!INQUEST_SMTP_URL) return;
  const url = URL.parse(INQUEST_SMTP_URL);
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol)) {
    throw new Refusal(
      'INQUEST_SMTP_URL must look like smtp://user:password@host:587 or smtps://user:password@host:465.',
    );
  }
  if (!SENDER.test(INQUEST_MAIL_FROM ?? '')) {
    throw new Refusal('INQUEST_MAIL_FROM must name the sender of mail, such as "Inquest <inquest@example.com>".');
  }
}

/** The app reads these from its environment. They are checked here, so that a mistake stops the start and not a user. */
export function checkAppSettings(env: Environment): void {
  checkMail(env);
  if (!/^\d?$/.test(env.INQUEST_PROXIES ?? '')) {
    throw new Refusal('INQUEST_PROXIES must be the number of proxies in front of the app, from 0 to 9.');
  }
}
