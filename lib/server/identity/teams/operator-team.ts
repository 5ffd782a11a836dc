import { db } from '@/lib/server/platform/db';

/** It exists before any account does, so that the local runner and the admin token have a team from the start. */
export async function ensureOperatorTeam() {
  await db().team.createMany({ data: { name: 'My team', operator: true }, skipDuplicates: true });
  return db().team.findUniqueOrThrow({ where: { operator: true } });
}
