import { randomBytes } from 'node:crypto';
import { ApiError } from '@/lib/contracts/errors';
import type { NewToken, Token } from '@/lib/contracts/team';
import { may } from '@/lib/domain/identity/permissions';
import type { Prisma } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/platform/crypto';
import { db, notFound } from '@/lib/server/platform/db';
import { pick } from '@/lib/server/platform/pick';
import { announceAccess } from '../announce-access';
import { personBehind, type Caller } from '../caller';

function admitToken(caller: Caller, { kind, scopes }: NewToken): void {
  if (kind === 'runner' && scopes)
    throw new ApiError('invalid', 'scopes are for API tokens: a runner only takes jobs.');
  if (kind === 'runner' && !may(caller, 'administer')) {
    throw new ApiError('forbidden', 'Only an owner may add a runner.');
  }
  const beyond = scopes?.find((scope) => !may(caller, scope));
  if (beyond) throw new ApiError('forbidden', `A token cannot have the scope "${beyond}", which its maker lacks.`);
}

export async function createToken(caller: Caller, token: NewToken) {
  admitToken(caller, token);
  const { name, kind } = token;
  const scopes = kind === 'api' ? [...new Set(token.scopes ?? caller.scopes)] : [];
  const secret = `inq_${randomBytes(24).toString('hex')}`;
  const { id } = await db().token.create({
    data: { name, kind, scopes, teamId: caller.teamId, makerId: personBehind(caller), hash: sha256(secret) },
  });
  return { id, secret };
}

/** Owners manage all of the team's tokens, and others their own. */
function managedBy(caller: Caller): Prisma.TokenWhereInput {
  const { teamId, tokenId } = caller;
  if (may(caller, 'administer')) return { teamId };
  const makerId = personBehind(caller);
  return makerId ? { teamId, kind: 'api', makerId } : { teamId, id: tokenId };
}

export async function listTokens(caller: Caller): Promise<Token[]> {
  const tokens = await db().token.findMany({
    where: managedBy(caller),
    orderBy: { id: 'asc' },
    include: { maker: true },
  });
  return tokens.map(({ scopes, maker, ...row }) => ({
    ...pick(row, 'id', 'name', 'kind', 'createdAt', 'lastUsedAt'),
    scopes: scopes.length > 0 ? scopes : null,
    maker: maker?.name ?? null,
  }));
}

export async function revokeToken(caller: Caller, id: string): Promise<void> {
  const { count } = await db().token.deleteMany({ where: { AND: [{ id }, managedBy(caller)] } });
  if (count === 0) throw notFound('token');
  await announceAccess(db(), caller.teamId);
}
