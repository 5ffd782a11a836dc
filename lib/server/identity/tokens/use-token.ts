import type { Token } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/platform/crypto';
import { db } from '@/lib/server/platform/db';
import type { Caller } from '../caller';

/** "Last used" is for people to read, and not worth a write on every request. */
const USE_PRECISION_MS = 60_000;

/** An API token has the role that its maker has now. One that no person made has an owner's. */
async function roleOf({ kind, teamId, makerId }: Token): Promise<Caller['role'] | undefined> {
  if (kind === 'runner') return 'runner';
  if (!makerId) return 'owner';
  return (await db().member.findUnique({ where: { teamId_userId: { teamId, userId: makerId } } }))?.role;
}

export async function callerOfToken(secret: string): Promise<Caller | null> {
  const token = await db().token.findUnique({
    where: { hash: sha256(secret) },
    include: { team: { select: { name: true, operator: true } } },
  });
  const role = token && (await roleOf(token));
  if (!token || !role) return null;
  if (Date.now() - (token.lastUsedAt?.getTime() ?? 0) > USE_PRECISION_MS) {
    await db().token.updateMany({ where: { id: token.id }, data: { lastUsedAt: new Date() } });
  }
  return {
    teamId: token.teamId,
    teamName: token.team.name,
    operator: token.team.operator === true,
    role,
    scopes: token.scopes.length > 0 ? token.scopes : undefined,
    tokenId: token.id,
    makerId: token.makerId,
    userId: null,
    name: token.name,
    email: null,
  };
}
