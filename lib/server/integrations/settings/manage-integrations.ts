import { ApiError } from '@/lib/contracts/errors';
import type { IntegrationInput } from '@/lib/contracts/integration';
import { isForge } from '@/lib/domain/integrations/kinds';
import type { Caller } from '@/lib/server/identity/caller';
import { announce } from '@/lib/server/platform/bus';
import { seal } from '@/lib/server/platform/crypto';
import { asId, db, found, type Tx } from '@/lib/server/platform/db';
import { FORGE_ROWS } from '@/lib/server/projects/forge-rows';
import { lockProject } from '@/lib/server/projects/lock-project';
import type { Integration } from '../../generated/client';
import { inspectAgain } from '../../projects/inspection';
import { newSigningSecret } from '../secrets';
import { columnsOf } from './columns';
import { findIntegration, getIntegration } from './get-integration';

/** Each transition writes a delivery for every one that listens. */
const MAX_INTEGRATIONS = 200;

async function admitProject(tx: Tx, teamId: string, { kind, projectId }: IntegrationInput, ownId?: string) {
  if (projectId === null) return;
  const { id, name } = found(
    await tx.project.findUnique({ where: { id: asId(projectId, 'project'), teamId } }),
    'project',
  );
  await lockProject(tx, id);
  const other = isForge(kind) && (await tx.integration.findFirst({ where: { ...FORGE_ROWS, projectId: id } }));
  if (other && other.id !== ownId) throw new ApiError('conflict', `${name} is connected to ${other.name} already.`);
}

/** A forge's token may be what a runner lacked to read the repository. */
function write(work: (tx: Tx) => Promise<Integration>): Promise<Integration> {
  return db().$transaction(async (tx) => {
    const row = await work(tx);
    const project =
      isForge(row.kind) && row.projectId && (await tx.project.findUnique({ where: { id: row.projectId } }));
    // Also while its first inspection runs, which began without this token.
    if (project && !project.inspection) {
      await lockProject(tx, project.id);
      await inspectAgain(tx, project);
    }
    await announce(tx, row.teamId, { topic: 'integration', id: row.id });
    return row;
  });
}

export async function createIntegration(caller: Caller, input: IntegrationInput) {
  const { teamId } = caller;
  const secret = newSigningSecret(input.kind);
  const { id } = await write(async (tx) => {
    await admitProject(tx, teamId, input);
    if ((await tx.integration.count({ where: { teamId } })) >= MAX_INTEGRATIONS)
      throw new ApiError('conflict', `A team can have at most ${MAX_INTEGRATIONS} integrations.`);
    return tx.integration.create({ data: { teamId, sealedSecret: secret && seal(secret), ...columnsOf(input) } });
  });
  return { ...(await getIntegration(caller, id)), secret };
}

export async function changeIntegration(caller: Caller, id: string, input: IntegrationInput) {
  await write(async (tx) => {
    const data = columnsOf(input, await findIntegration(caller, id, tx));
    await admitProject(tx, caller.teamId, input, id);
    return tx.integration.update({ where: { id }, data });
  });
  return getIntegration(caller, id);
}

export async function switchIntegration(caller: Caller, id: string, enabled: boolean) {
  await findIntegration(caller, id);
  await write((tx) => tx.integration.update({ where: { id }, data: { enabled, problem: null } }));
  return getIntegration(caller, id);
}

export async function renewSecret(caller: Caller, id: string) {
  const secret = newSigningSecret((await findIntegration(caller, id)).kind);
  if (!secret) throw new ApiError('conflict', 'Inquest makes no secret for this kind of integration.');
  await db().integration.update({ where: { id }, data: { sealedSecret: seal(secret) } });
  return { ...(await getIntegration(caller, id)), secret };
}

export async function removeIntegration(caller: Caller, id: string): Promise<void> {
  await findIntegration(caller, id);
  await write((tx) => tx.integration.delete({ where: { id } }));
}
