import type { ReportDocument } from '@/lib/contracts/report-document';
import { shorten } from '@/lib/domain/text/clip';
import { paragraphs } from '@/lib/domain/text/words';
import { defuseMarkdown, defuseText } from '@/lib/server/history/documents/defuse';
import { inline } from '@/lib/server/history/documents/markdown';
import { blockToMarkdown, sectionToMarkdown } from '@/lib/server/history/documents/to-markdown';

/** Below GitHub's 65,536 characters and GitLab's and Gitea's 255, the least that any of them takes. */
const LONGEST_BODY = 60_000;
const LONGEST_TITLE = 250;
/** Defusing adds at most a half, so a section of this length always fits. */
const LONGEST_SECTION = 30_000;

const LEFT_OUT = '_Too long for a pull request. It is in Inquest._';
const PROOF = 'Proof';

/** Cut at a block's end, so that no code fence stays open. A list can lose its last items. */
function fitted(markdown: string): string {
  if (markdown.length <= LONGEST_SECTION) return markdown;
  const start = markdown.slice(0, LONGEST_SECTION);
  const end = start.search(/^(?:> ?)*(?:```|~~~)/m);
  return paragraphs(start.slice(0, end < 0 ? start.lastIndexOf('\n') : end).trimEnd(), `_The rest is in Inquest._`);
}

/** `opening` is Inquest's own, and the only part that may act on the forge. The proof is the last thing to be left out. */
export function pullText({ title, warnings, sections }: ReportDocument, opening: string) {
  const warned = warnings.map((text) => defuseMarkdown(blockToMarkdown({ type: 'warning', text })));
  const parts = sections.map((section) => ({ ...section, text: defuseMarkdown(fitted(sectionToMarkdown(section))) }));
  const body = () => paragraphs(opening, ...warned, ...parts.map(({ text }) => text));
  const dispensable = parts.filter((part) => part.title !== PROOF).sort((a, b) => b.text.length - a.text.length);
  for (const part of dispensable)
    if (body().length > LONGEST_BODY) part.text = paragraphs(`## ${inline(part.title)}`, LEFT_OUT);
  return { title: shorten(defuseText(title), LONGEST_TITLE), body: body() };
}
