/**
 * A job says which stored sets it uses by files in its own folder. So a hold ends with the job, however the job ends,
 * and a set that nobody holds can be removed at once.
 */
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

const HOLDS = 'holds';

export interface Holder {
  hold(set: string): Promise<void>;
  release(): Promise<void>;
  /** The names of the sets that any job of this data folder holds now. */
  heldByAnyone(): Promise<Set<string>>;
}

export function createHolder(jobFolder: string): Holder {
  const id = randomUUID();
  const files = new Set<string>();
  return {
    async hold(set) {
      const file = join(jobFolder, HOLDS, `${basename(set)}.${id}`);
      files.add(file);
      // Not recursive: a step that outlives its job must not bring the job's folder back.
      await mkdir(dirname(file)).catch(() => {});
      await writeFile(file, '');
    },
    async release() {
      await Promise.all([...files].map((file) => rm(file, { force: true })));
    },
    async heldByAnyone() {
      const jobs = dirname(jobFolder);
      const holds = (await readdir(jobs)).map((job) => readdir(join(jobs, job, HOLDS)).catch(() => []));
      return new Set((await Promise.all(holds)).flat().map((name) => name.split('.')[0] ?? name));
    },
  };
}
