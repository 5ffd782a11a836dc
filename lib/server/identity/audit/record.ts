import type { AuditArea } from '@/lib/contracts/team-people';
import type { Prisma, User } from '@/lib/server/generated/client';
import type { Tx } from '@/lib/server/platform/db';

type Entry = Omit<Prisma.AuditEntryCreateManyInput, 'teamId'>;

/** With the address, since anyone can take anyone's name. */
export const actorOf = ({ name, email }: Pick<User, 'name' | 'email'>) => ({ actor: `${name} (${email})` });

export async function audit(tx: Tx, teamId: string, entry: Entry): Promise<void> {
  await tx.auditEntry.create({ data: { ...entry, teamId } });
}

/** What happens to an account bears on every team that it is in. */
export async function auditPerson(tx: Tx, user: User, action: string, address: string, area: AuditArea = 'sign_ins') {
  const teams = await tx.member.findMany({ where: { userId: user.id }, select: { teamId: true } });
  await tx.auditEntry.createMany({ data: teams.map((team) => ({ ...team, ...actorOf(user), area, action, address })) });
}
