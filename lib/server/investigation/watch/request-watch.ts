import type { Target } from '@/lib/domain/vocabulary';
import type { Caller } from '@/lib/server/identity/caller';
import { inputFor, targetOf } from '@/lib/server/issues/evidence/branch-checks';
import { sameSecret } from '@/lib/server/platform/crypto';
import { db, found, notFound, type Tx } from '@/lib/server/platform/db';
import { rulesOf } from '@/lib/server/platform/read-columns';
import { repeat } from '@/lib/server/platform/repeat';
import { lockProject } from '@/lib/server/projects/lock-project';
import { nextWatch } from '@/lib/server/projects/next-watch';
import { hookSecret } from '@/lib/server/projects/push-hook';
import { ACTIVE } from '@/lib/server/runners/active';
import { enqueueJob } from '@/lib/server/runners/enqueue';
import { hotfixesOf, WATCHABLE } from './watched-issues';

const TICK_MS = 5000;
const PROJECTS_A_TICK = 200;

const WATCHING = { kind: 'watch', ...ACTIVE } as const;

/** Queues a watch now or, if one is running and may have read the branch too early, right after it. */
export async function requestWatch(tx: Tx, id: string): Promise<void> {
  await lockProject(tx, id);
  const project = await tx.project.findUnique({
    where: { id },
    select: { teamId: true, rules: true, jobs: { where: WATCHING, select: { state: true, input: true } } },
  });
  if (!project) return;
  const { teamId, jobs: underWay } = project;
  await tx.project.update({
    where: { id },
    data: { watchDueAt: underWay.some(({ state }) => state === 'running') ? new Date() : nextWatch(project) },
  });
  const targets: Target[] = ['default'];
  if (rulesOf(project).productionRef && (await tx.issue.count({ where: hotfixesOf(id) })) > 0)
    targets.push('production');
  for (const target of targets) {
    if (underWay.some((job) => targetOf(job) === target)) continue;
    await enqueueJob(tx, { teamId, projectId: id, kind: 'watch', input: inputFor(target) });
  }
}

const watchNow = (id: string) => db().$transaction((tx) => requestWatch(tx, id));

export async function checkBranch({ teamId }: Caller, id: string): Promise<void> {
  found(await db().project.findUnique({ where: { id, teamId }, select: { id: true } }), 'project');
  await watchNow(id);
}

export async function hearOfPush({ id, secret }: { id: string; secret: string }): Promise<void> {
  if (!sameSecret(secret, hookSecret(id))) throw notFound('hook');
  await watchNow(id);
}

async function watchDueProjects(): Promise<void> {
  const due = await db().project.findMany({
    where: { watchDueAt: { lte: new Date() }, issues: { some: WATCHABLE }, jobs: { none: WATCHING } },
    orderBy: { watchDueAt: 'asc' },
    take: PROJECTS_A_TICK,
    select: { id: true },
  });
  for (const { id } of due) await watchNow(id);
}

/** Every copy of the app runs this. The project's lock keeps them from queueing a watch twice. */
export const scheduleWatches = () => repeat('Looking for moved branches', TICK_MS, watchDueProjects);
