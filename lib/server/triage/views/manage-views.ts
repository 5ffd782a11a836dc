import type { NewView, SavedView } from '@/lib/contracts/board';
import { ApiError } from '@/lib/contracts/errors';
import { TRIAGE_LIMITS } from '@/lib/domain/triage/board';
import { may } from '@/lib/domain/identity/permissions';
import type { Prisma, SavedView as Row } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { announce } from '@/lib/server/platform/bus';
import { db, found } from '@/lib/server/platform/db';

const visibleTo = ({ teamId, userId }: Caller): Prisma.SavedViewWhereInput => ({
  teamId,
  OR: [{ shared: true }, ...(userId ? [{ ownerId: userId }] : [])],
});

const mayEdit = ({ userId, role, scopes }: Caller, { ownerId }: Row) =>
  (userId !== null && ownerId === userId) || may({ role, scopes }, 'configure');

function viewOf(caller: Caller, row: Row): SavedView {
  const { id, name, query, shared } = row;
  return { id, name, query, shared, editable: mayEdit(caller, row) };
}

function admit({ userId, role, scopes }: Caller, { shared }: NewView, ownerId = userId): void {
  if (shared && !may({ role, scopes }, 'investigate'))
    throw new ApiError('forbidden', `A ${role} may not share a view.`);
  if (!shared && !userId) throw new ApiError('invalid', 'A token has no views of its own. Set shared.');
  if (!shared && ownerId !== userId) throw new ApiError('forbidden', 'Only who saved a view may make it personal.');
}

async function editable(caller: Caller, id: string): Promise<Row> {
  const row = found(await db().savedView.findFirst({ where: { id, ...visibleTo(caller) } }), 'view');
  if (!mayEdit(caller, row)) throw new ApiError('forbidden', 'Only who saved a view, or a maintainer, may change it.');
  return row;
}

export async function listViews(caller: Caller) {
  const rows = await db().savedView.findMany({ where: visibleTo(caller), orderBy: [{ name: 'asc' }, { id: 'asc' }] });
  return rows.map((row) => viewOf(caller, row));
}

export async function createView(caller: Caller, view: NewView) {
  const { teamId, userId: ownerId } = caller;
  admit(caller, view);
  if ((await db().savedView.count({ where: { teamId, ownerId } })) >= TRIAGE_LIMITS.views)
    throw new ApiError('conflict', `You have reached the limit of ${TRIAGE_LIMITS.views} views.`);
  const row = await db().savedView.create({ data: { ...view, teamId, ownerId } });
  await announce(db(), teamId, { topic: 'view', id: row.id });
  return viewOf(caller, row);
}

export async function changeView(caller: Caller, id: string, view: NewView) {
  admit(caller, view, (await editable(caller, id)).ownerId);
  const [row] = await db().savedView.updateManyAndReturn({ where: { id }, data: view });
  await announce(db(), caller.teamId, { topic: 'view', id });
  return viewOf(caller, found(row, 'view'));
}

export async function removeView(caller: Caller, id: string): Promise<void> {
  await editable(caller, id);
  await db().savedView.deleteMany({ where: { id } });
  await announce(db(), caller.teamId, { topic: 'view', id });
}
