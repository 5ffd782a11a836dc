import type { Tx } from '../platform/db';

export async function lockProject(tx: Tx, id: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Project" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}
