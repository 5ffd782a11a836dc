import type { NewToken } from '@/lib/contracts/team';
import { sha256 } from '@/lib/server/platform/crypto';
import { db } from '@/lib/server/platform/db';

/** Makes the value of an environment variable a token. A new value replaces the old one. */
export async function adoptToken(teamId: string, variable: string, token: NewToken): Promise<void> {
  const secret = process.env[variable]?.trim();
  if (!secret) return;
  const hash = sha256(secret);
  await db().token.deleteMany({ where: { variable, hash: { not: hash } } });
  await db().token.createMany({ data: { ...token, teamId, variable, hash }, skipDuplicates: true });
}
