import { randomBytes } from 'node:crypto';
import { ApiError } from '@/lib/contracts/errors';
import type { PublicReport } from '@/lib/contracts/public-api';
import { gateProblem } from '@/lib/domain/issues/intake-gate';
import type { Caller } from '@/lib/server/identity/caller';
import { sha256 } from '@/lib/server/platform/crypto';
import { db, found } from '@/lib/server/platform/db';
import { throttle } from '@/lib/server/platform/throttle/throttle';
import { actorNamed } from '@/lib/server/workflow/lock-issue';
import { fileIssue } from './create-issue';

const LIMITS = {
  address: { of: 'reports from one address', max: 5, minutes: 60 },
  /** What a flood from many addresses can put on a board. */
  form: { of: 'reports through one form', max: 100, minutes: 60 },
};

const newSecret = () => randomBytes(18).toString('base64url');

const pathOf = ({ publicFormKey }: { publicFormKey: string | null }) => ({
  path: publicFormKey && `/report/${publicFormKey}`,
});

export const getPublicFormPath = async ({ teamId }: Caller, id: string) =>
  pathOf(found(await db().project.findUnique({ where: { id, teamId } }), 'project'));

export async function setPublicForm(caller: Caller, id: string, open: boolean) {
  const where = { id, teamId: caller.teamId, ...(open && { publicFormKey: null }) };
  await db().project.updateMany({ where, data: { publicFormKey: open ? newSecret() : null } });
  return getPublicFormPath(caller, id);
}

const projectOf = async (publicFormKey: string) =>
  found(await db().project.findUnique({ where: { publicFormKey } }), 'form');

export const getPublicForm = async (key: string) => ({ project: (await projectOf(key)).name });

/** One that fails the gate is refused, where a member's is kept: getting through the gate later would start its work. */
export async function filePublicReport(
  key: string,
  address: string,
  { name, title, description, steps, environment }: PublicReport,
) {
  const { id: projectId, teamId } = await projectOf(key);
  const report = { title, description, steps: steps || undefined, environment: environment || undefined };
  const problem = gateProblem(report, false);
  if (problem) throw new ApiError('invalid', problem);
  await throttle(LIMITS.address, `${projectId} ${address}`);
  await throttle(LIMITS.form, projectId);

  const secret = newSecret();
  const reporter = actorNamed(teamId, `${name || 'Anonymous'} (public form)`);
  await db().$transaction((tx) =>
    fileIssue(tx, reporter, { ...report, projectId, start: false }, { followHash: sha256(secret), followTitle: title }),
  );
  return { path: `/follow/${secret}` };
}
