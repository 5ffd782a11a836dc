import type { Preference, Preferences } from '@/lib/contracts/inbox';
import { NOTIFICATION_KINDS } from '@/lib/domain/triage/inbox';
import type { Caller } from '../identity/caller';
import { db } from '../platform/db';
import { mailIsSetUp } from '../platform/send-mail';
import { personOf } from './person';

export async function getPreferences(caller: Caller): Promise<Preferences> {
  const rows = await db().notificationPreference.findMany({
    where: personOf(caller),
    select: { kind: true, inApp: true, email: true },
  });
  return {
    items: NOTIFICATION_KINDS.map(
      (kind) => rows.find((row) => row.kind === kind) ?? { kind, inApp: true, email: true },
    ),
    mail: mailIsSetUp(),
  };
}

export async function setPreference(caller: Caller, { kind, ...channels }: Preference): Promise<Preferences> {
  const id = { ...personOf(caller), kind };
  await db().notificationPreference.upsert({
    where: { teamId_userId_kind: id },
    create: { ...id, ...channels },
    update: channels,
  });
  return getPreferences(caller);
}
