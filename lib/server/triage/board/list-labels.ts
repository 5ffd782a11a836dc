import type { Caller } from '@/lib/server/identity/caller';
import { db } from '@/lib/server/platform/db';

const MAX_LABELS = 500;

/** The most used first. A label exists for as long as an issue has it. */
export async function listLabels({ teamId }: Caller): Promise<string[]> {
  const rows = await db().$queryRaw<{ label: string }[]>`
    SELECT label FROM "LabelTally" WHERE "teamId" = ${teamId}::uuid
    GROUP BY label HAVING sum(change) > 0 ORDER BY sum(change) DESC, label LIMIT ${MAX_LABELS}`;
  return rows.map(({ label }) => label);
}
