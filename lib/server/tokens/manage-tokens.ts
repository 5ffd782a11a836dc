import { randomBytes } from 'node:crypto';
import type { NewToken, Token } from '@/lib/contracts/team';
import type { Caller } from '../auth/caller';
import { sha256 } from '../crypto';
import { db, notFound } from '../db';

export async function createToken({ teamId }: Pick<Caller, 'teamId'>, token: NewToken) {
  const secret = `inq_${randomBytes(24).toString('hex')}`;
  const { id } = await db().token.create({ data: { ...token, teamId, hash: sha256(secret) } });
  return { id, secret };
}

export async function listTokens({ teamId }: Caller): Promise<Token[]> {
  const tokens = await db().token.findMany({ where: { teamId }, orderBy: { id: 'asc' } });
  return tokens.map(({ id, name, kind, createdAt, lastUsedAt }) => ({
    id,
    name,
    kind,
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
  }));
}

export async function revokeToken({ teamId }: Caller, id: string): Promise<void> {
  const { count } = await db().token.deleteMany({ where: { id, teamId } });
  if (count === 0) throw notFound('token');
}
