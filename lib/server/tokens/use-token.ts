import type { Caller } from '../auth/caller';
import { sha256 } from '../crypto';
import { db } from '../db';

/** "Last used" is for people to read, and not worth a write on every request. */
const USE_PRECISION_MS = 60_000;

export async function callerOfToken(secret: string): Promise<Caller | null> {
  const token = await db().token.findUnique({ where: { hash: sha256(secret) }, include: { team: true } });
  if (!token) return null;
  if (Date.now() - (token.lastUsedAt?.getTime() ?? 0) > USE_PRECISION_MS) {
    await db().token.updateMany({ where: { id: token.id }, data: { lastUsedAt: new Date() } });
  }
  return {
    teamId: token.teamId,
    teamName: token.team.name,
    operator: token.team.operator === true,
    role: token.kind === 'runner' ? 'runner' : 'owner',
    userId: null,
    name: token.name,
    email: null,
  };
}
