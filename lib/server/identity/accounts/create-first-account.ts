import { ApiError } from '@/lib/contracts/errors';
import type { FirstAccount } from '@/lib/contracts/team';
import { sameSecret } from '@/lib/server/platform/crypto';
import { db, type Tx } from '@/lib/server/platform/db';
import { hashPassword } from '../sessions/password';
import { createUser } from './create-user';

export const setupIsOpen = async (tx: Tx = db()) =>
  (await tx.member.count({ where: { team: { operator: true } } })) === 0;

export async function createFirstAccount({ token, name, email, password, teamName }: FirstAccount) {
  const expected = process.env.INQUEST_SETUP_TOKEN;
  if (!expected || !sameSecret(token, expected)) {
    throw new ApiError('forbidden', 'This link is not valid. Open the one that Inquest printed when it started.');
  }
  const passwordHash = await hashPassword(password);
  return db().$transaction(async (tx) => {
    // The update locks the team's row, so of two people at once the second sees the first.
    const team = await tx.team.update({ where: { operator: true }, data: { name: teamName } });
    if (!(await setupIsOpen(tx))) throw new ApiError('conflict', 'The first account already exists. Sign in instead.');
    const { id } = await createUser(tx, { name, email, passwordHash });
    await tx.member.create({ data: { teamId: team.id, userId: id, role: 'owner' } });
    return { id };
  });
}
