import type { PlaybookPreview } from '@/lib/contracts/playbook';
import { isTriggered, type Triggers } from '@/lib/domain/investigation/playbooks';
import type { Caller } from '@/lib/server/identity/caller';
import { issueParts } from '@/lib/server/issues/view/issue-row';
import { viewIssue } from '@/lib/server/issues/view/view-issue';
import { db } from '@/lib/server/platform/db';
import { subjectOf } from './subject';

const NEWEST = 100;

export async function previewPlaybook({ teamId }: Caller, triggers: Triggers): Promise<PlaybookPreview> {
  const rows = await db().issue.findMany({
    where: { teamId },
    orderBy: { id: 'desc' },
    take: NEWEST,
    include: issueParts,
  });
  const matches = rows.filter((row) => isTriggered(triggers, subjectOf(row, viewIssue(row))));
  return { looked: rows.length, matches: matches.map(({ id, key, title }) => ({ id, key, title })) };
}
