import { ApiError } from '@/lib/contracts/errors';
import { Triggers, type Playbook, type PlaybookInput } from '@/lib/contracts/playbook';
import { LIMITS } from '@/lib/domain/defaults';
import type { Playbook as Row } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { lockTeam } from '@/lib/server/identity/teams/lock-team';
import { db, found, notFound, type Tx } from '@/lib/server/platform/db';
import { readPlaybook } from './read-playbook';
import { shippedPlaybooks } from './shipped';

const view = ({ id, title, body, triggers }: Row): Playbook => ({
  id,
  title,
  body,
  triggers: Triggers.parse(triggers),
  shipped: false,
});

/** The team's own, then those that come with Inquest. */
export async function playbooksOf(teamId: string): Promise<Playbook[]> {
  const own = await db().playbook.findMany({ where: { teamId }, orderBy: { title: 'asc' } });
  return [...own.map(view), ...(await shippedPlaybooks())];
}

/** `replace` picks the playbook that is overwritten, if any, given the one that has this title now. */
function save(
  teamId: string,
  data: PlaybookInput,
  replace: (tx: Tx, namesake: Row | null) => Promise<Row | null> | Row | null,
) {
  return db().$transaction(async (tx) => {
    await lockTeam(tx, teamId);
    const namesake = await tx.playbook.findUnique({ where: { teamId_title: { teamId, title: data.title } } });
    const old = await replace(tx, namesake);
    if (namesake && namesake.id !== old?.id)
      throw new ApiError('conflict', 'There is a playbook with this title already.');
    if (old) return view(await tx.playbook.update({ where: { id: old.id }, data }));
    if ((await tx.playbook.count({ where: { teamId } })) >= LIMITS.playbooks) {
      throw new ApiError('conflict', `A team can have ${LIMITS.playbooks} playbooks. Remove one first.`);
    }
    return view(await tx.playbook.create({ data: { ...data, teamId } }));
  });
}

export const createPlaybook = ({ teamId }: Caller, input: PlaybookInput) => save(teamId, input, () => null);

export const changePlaybook = ({ teamId }: Caller, id: string, input: PlaybookInput) =>
  save(teamId, input, async (tx) => found(await tx.playbook.findUnique({ where: { id, teamId } }), 'playbook'));

export const importPlaybook = ({ teamId }: Caller, { name, base64 }: { name: string; base64: string }) =>
  save(teamId, readPlaybook(name, Buffer.from(base64, 'base64')), (_, namesake) => namesake);

export async function removePlaybook({ teamId }: Caller, id: string): Promise<void> {
  const { count } = await db().playbook.deleteMany({ where: { id, teamId } });
  if (count === 0) throw notFound('playbook');
}
