import type { Caller } from '@/lib/server/identity/caller';
import { getTrail } from '@/lib/server/issues/evidence/get-trail';
import { getIssue } from '@/lib/server/issues/view/get-issue';
import { addToTrail } from '@/lib/server/workflow/trail';
import { getIncident } from '../incidents/list-incidents';
import { firstDraft } from './first-draft';
import { getPostmortem } from './get-postmortem';
import { withPostmortem } from './revisions';

/** Of two people who start it at once, the second gets the first one's. */
export async function startPostmortem(caller: Caller, incidentId: string) {
  const { issueId } = await getIncident(caller, incidentId);
  const sections = firstDraft(...(await Promise.all([getIssue(caller, issueId), getTrail(caller, issueId)])));
  await withPostmortem(caller, incidentId, async (tx, issue, postmortem) => {
    if (postmortem) return;
    const first = { version: 1, author: caller.name, sections };
    await tx.postmortem.create({ data: { incidentId, version: 1, revisions: { create: first } } });
    await addToTrail(tx, issue, { check: 'Started the postmortem', finding: '' });
  });
  return getPostmortem(caller, incidentId);
}
