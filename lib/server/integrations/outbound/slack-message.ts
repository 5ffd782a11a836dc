import { shorten } from '@/lib/domain/text/clip';
import type { Message } from '../deliveries/message';

/** Escaping makes a text up to five times as long, and a section takes 3,000 characters. */
const LONGEST_TEXT = 500;

const escaped = (text: string) =>
  shorten(text, LONGEST_TEXT).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Slack makes no link, mention or formatting of it. */
const plain = (text: string) => ({ type: 'plain_text', text: escaped(text), emoji: false });

/** Only Inquest's own words are sent as Slack's markup. */
export function slackMessage({ data: { headline, detail, issue } }: Message) {
  const heading = `${issue ? `<${issue.url}|${issue.key}> ` : ''}*${escaped(headline)}*`;
  return {
    text: escaped(issue ? `${issue.key}: ${headline}` : headline),
    unfurl_links: false,
    blocks: [
      { type: 'section', text: { type: 'mrkdwn', text: heading, verbatim: true } },
      ...[issue?.title, detail].flatMap((text) => (text ? [{ type: 'section', text: plain(text) }] : [])),
      ...(issue ? [{ type: 'context', elements: [plain(`${issue.project} · ${issue.severity} severity`)] }] : []),
    ],
  };
}
