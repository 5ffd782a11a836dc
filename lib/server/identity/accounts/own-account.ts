import { ApiError } from '@/lib/contracts/errors';
import type { Account, Provider } from '@/lib/contracts/team-people';
import { db, found } from '@/lib/server/platform/db';
import { announceAccess } from '../announce-access';
import { auditPerson } from '../audit/record';
import { providers } from '../sessions/providers';
import type { Person } from '../sessions/session';

async function connectedProviders(userId: string) {
  const identities = await db().identity.findMany({ where: { userId } });
  return providers().filter(({ issuer }) => identities.some((identity) => identity.issuer === issuer));
}

export async function getAccount({ id, name, email, passwordHash, memberships }: Person): Promise<Account> {
  return {
    name,
    email,
    hasPassword: passwordHash !== null,
    providers: (await connectedProviders(id)).map((provider) => provider.id),
    teams: memberships.map(({ team, role }) => ({ id: team.id, name: team.name, role })),
  };
}

export function renameAccount(person: Person, name: string, address: string): Promise<void> {
  return db().$transaction(async (tx) => {
    await tx.user.update({ where: { id: person.id }, data: { name } });
    if (name !== person.name) await auditPerson(tx, person, `changed their name to ${name}`, address, 'members');
    for (const { teamId } of person.memberships) await announceAccess(tx, teamId);
  });
}

export async function disconnectProvider(person: Person, id: Provider, address: string): Promise<void> {
  const connected = await connectedProviders(person.id);
  const { issuer, name } = found(
    connected.find((provider) => provider.id === id),
    'connected provider',
  );
  if (!person.passwordHash && connected.length === 1) {
    throw new ApiError('conflict', 'This is your only way to sign in. Set a password first.');
  }
  await db().$transaction(async (tx) => {
    await tx.identity.deleteMany({ where: { userId: person.id, issuer } });
    await auditPerson(tx, person, `disconnected ${name}`, address);
  });
}
