import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Unprepared } from '../job/attempted';
import { copyTree } from './copy-tree';
import type { JobEnvironment } from './job-environment';
import type { Layout } from './layout';

type Prepare = () => Promise<Unprepared | null>;

/**
 * A job checks its base commit out many times. The first checkout is prepared, and the others get a copy of it as it was
 * before any other command ran. Only for a sandbox, where every checkout has the same path: a build may have written it down.
 */
export function createBaseBuild(job: JobEnvironment): (layout: Layout, prepare: Prepare) => ReturnType<Prepare> {
  const kept = { layer: join(job.folders.job, 'base-build'), index: join(job.folders.job, 'base-index') };
  const copy = (from: typeof kept, to: typeof kept) =>
    Promise.all([copyTree(from.layer, to.layer), copyFile(from.index, to.index)]);
  let isKept: Promise<boolean> | undefined;

  return async (layout, prepare) => {
    if (isKept) return (await isKept) ? copy(kept, layout).then(() => null) : prepare();
    const prepared = prepare();
    // A build that failed, or that left a file which cannot be read, runs again in each checkout.
    isKept = prepared.then((failure) => !failure && copy(layout, kept).then(() => true)).catch(() => false);
    await isKept;
    return prepared;
  };
}
