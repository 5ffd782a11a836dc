import { ApiError } from '@/lib/contracts/errors';
import type { Prisma, User } from '@/lib/server/generated/client';
import type { Tx } from '@/lib/server/platform/db';

export async function createUser(tx: Tx, data: Prisma.UserCreateManyInput): Promise<User> {
  const [user] = await tx.user.createManyAndReturn({ data, skipDuplicates: true });
  if (!user) throw new ApiError('conflict', 'This email already has an account. Sign in instead.');
  return user;
}
