import { SECTION_NAMES, type PostmortemEdit } from '@/lib/contracts/postmortem';
import { mergeText } from '@/lib/domain/text/merge';
import type { Caller } from '@/lib/server/identity/caller';
import { announce } from '@/lib/server/platform/bus';
import { found } from '@/lib/server/platform/db';
import { getPostmortem } from './get-postmortem';
import { readRevision, withPostmortem } from './revisions';

/** Each edit is merged with what was saved since its base. A save that changes nothing makes no version. */
export async function savePostmortem(caller: Caller, incidentId: string, edits: PostmortemEdit[]) {
  const saved = await withPostmortem(caller, incidentId, async (tx, issue, postmortem) => {
    const newest = await readRevision(tx, incidentId, found(postmortem, 'postmortem').version);
    const sections = { ...newest.sections };
    for (const { section, baseVersion, text } of edits) {
      const base = await readRevision(tx, incidentId, baseVersion);
      sections[section] = mergeText(base.sections[section], sections[section], text.replace(/\r\n?/g, '\n'));
    }
    if (SECTION_NAMES.every((name) => sections[name] === newest.sections[name])) return newest.version;

    const version = newest.version + 1;
    await tx.postmortem.update({
      where: { incidentId },
      data: { version, revisions: { create: { version, author: caller.name, sections } } },
    });
    await announce(tx, caller.teamId, { topic: 'issue', id: issue.id });
    return version;
  });
  return getPostmortem(caller, incidentId, saved);
}
