import { z } from 'zod';
import { Email, type ProviderRefusal } from '@/lib/contracts/team-people';
import { storableText } from '@/lib/domain/text/storable-text';
import type { User } from '@/lib/server/generated/client';
import { db, type Tx } from '@/lib/server/platform/db';
import { auditPerson } from '../audit/record';
import type { SetUpProvider } from '../sessions/providers';
import { findInvitation, joinByInvitation, openInvitations } from '../teams/accept-invitation';
import { serverSettings } from '../teams/server-settings';
import { createUser } from './create-user';

const Profile = z.object({
  name: z.string().catch(''),
  email: Email.nullable().catch(null),
  email_verified: z.literal([true, 'true']).nullable().catch(null).transform(Boolean),
});

interface Arrival {
  provider: SetUpProvider;
  subject: string;
  profile: unknown;
  /** Set when someone who is signed in asked to connect the provider to their account. */
  connecting: User | null;
  /** The token of the invitation from whose page they came. */
  invitation: string | null;
  address: string;
}

/** The account for someone whom the provider brings for the first time. */
async function accountFor(tx: Tx, arrival: Arrival): Promise<User | ProviderRefusal> {
  const { name, email, email_verified: verified } = Profile.parse(arrival.profile);
  if (!email) return 'no_email';
  const existing = await tx.user.findUnique({ where: { email } });
  // Both sides must have proven the address: anyone can type another's, at a provider or here.
  if (existing) return !verified ? 'unverified' : existing.emailVerified ? existing : 'connect_first';

  const invitation =
    (arrival.invitation && (await findInvitation(tx, arrival.invitation))) ||
    (verified && (await tx.invitation.findFirst({ where: { email, ...openInvitations() } })));
  if (invitation && invitation.email && invitation.email !== email) return 'other_address';
  if (!invitation && !verified) return 'unverified';
  if (!invitation && !(await serverSettings(tx)).openSignUp) return 'closed';
  const shown = storableText(name).trim().slice(0, 100).toWellFormed() || email.slice(0, email.indexOf('@'));
  const user = await createUser(tx, { name: shown, email, emailVerified: verified });
  if (invitation) await joinByInvitation(tx, invitation, user, arrival.address);
  return user;
}

/** The account that a provider's word opens, or why it opens none. */
export function admitIdentity(arrival: Arrival): Promise<User | ProviderRefusal> {
  const { provider, subject, connecting, address } = arrival;
  const identity = { issuer: provider.issuer, subject };
  return db().$transaction(async (tx) => {
    const known = await tx.identity.findUnique({ where: { issuer_subject: identity }, include: { user: true } });
    if (known) return connecting && connecting.id !== known.userId ? 'taken' : known.user;
    const user = connecting ?? (await accountFor(tx, arrival));
    if (typeof user === 'string') return user;
    await tx.identity.create({ data: { ...identity, userId: user.id } });
    await auditPerson(tx, user, `connected ${provider.name}`, address);
    return user;
  });
}
