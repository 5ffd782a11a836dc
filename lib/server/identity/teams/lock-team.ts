import type { Tx } from '@/lib/server/platform/db';

/** For changes that must see each other, such as two things that want the same name. */
export async function lockTeam(tx: Tx, id: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Team" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}
