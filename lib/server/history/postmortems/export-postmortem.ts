import { ApiError } from '@/lib/contracts/errors';
import { SECTION_NAMES, SECTION_TITLES, type Postmortem } from '@/lib/contracts/postmortem';
import { paragraphs } from '@/lib/domain/text/words';
import type { Caller } from '@/lib/server/identity/caller';
import { getIssue } from '@/lib/server/issues/view/get-issue';
import { when } from '../documents/blocks';
import { inline } from '../documents/markdown';
import { sanitizeMarkdown } from '../documents/sanitize-markdown';
import { actionItems } from '../documents/sections';
import { sectionToMarkdown } from '../documents/to-markdown';
import { getPostmortem } from './get-postmortem';

export async function exportPostmortem(caller: Caller, incidentId: string, of: Postmortem['status']) {
  const postmortem = await getPostmortem(caller, incidentId);
  const { issueKey, title, version, savedBy, savedAt, status } = postmortem;
  const published = of === 'published' || status === 'published' ? postmortem.published : null;
  if (of === 'published' && !published) throw new ApiError('conflict', 'This postmortem has not been published.');
  const { sections } = published ?? postmortem;
  const items = actionItems(await getIssue(caller, postmortem.issueId));
  const content = paragraphs(
    `# ${inline(`Postmortem ${issueKey}: ${title}`)}`,
    inline(
      published
        ? `Version ${published.version}, published by ${published.by}, ${when(published.at)}.`
        : `Draft. Version ${version}, saved by ${savedBy}, ${when(savedAt)}.`,
    ),
    ...SECTION_NAMES.flatMap((name) => [
      `## ${SECTION_TITLES[name]}`,
      sanitizeMarkdown(sections[name], { topHeading: 3 }) || '_Nobody has written this._',
    ]),
    items && sectionToMarkdown(items),
  );
  return { name: `${issueKey}-postmortem.md`, content: `${content}\n` };
}
