import type { User } from '@/lib/server/generated/client';
import { db } from '@/lib/server/platform/db';
import { logFailure } from '@/lib/server/platform/log';
import { resetCount, refund, throttle, type Limit } from '@/lib/server/platform/throttle/throttle';
import { auditPerson } from '../audit/record';
import { passwordMatches } from './password';

/** The tight limit is for one address, so that a stranger who guesses does not lock the account's owner out. */
const AT_ADDRESS: Limit = { of: 'wrong passwords for one account from one address', max: 10, minutes: 15 };
const FROM_ADDRESS: Limit = { of: 'wrong passwords from one address', max: 50, minutes: 15 };
const FOR_ACCOUNT: Limit = { of: 'wrong passwords for one account', max: 100, minutes: 60 };

export async function forgiveWrongPasswords(email: string, address: string): Promise<void> {
  await resetCount(AT_ADDRESS, `${email} ${address}`);
  await resetCount(FOR_ACCOUNT, email);
}

/** The account that this email and password open. One that does not exist is counted and refused just the same. */
export async function checkPassword(email: string, password: string, address: string): Promise<User | null> {
  await throttle(AT_ADDRESS, `${email} ${address}`);
  await throttle(FROM_ADDRESS, address);
  await throttle(FOR_ACCOUNT, email);
  const user = await db().user.findUnique({ where: { email } });
  const matches = await passwordMatches(password, user?.passwordHash);
  if (user && matches) {
    await resetCount(AT_ADDRESS, `${email} ${address}`);
    await Promise.all([refund(FROM_ADDRESS, address), refund(FOR_ACCOUNT, email)]);
    return user;
  }
  // Not awaited: the time that it takes would tell that the account exists.
  if (user)
    void auditPerson(db(), user, 'was refused for a wrong password', address).catch((error: unknown) =>
      logFailure('A refused sign-in was not written to the audit log', error),
    );
  return null;
}
