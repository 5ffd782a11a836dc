import type { Repository } from '@/runner/git/repository';
import type { Unprepared } from '@/runner/job/attempted';
import { isManifest } from './cache-key';

/** The set-ups that have failed in one job, so that none is paid for twice. */
export function createFailedSetups(repository: Repository) {
  const failed = new Map<string, { tree: string; failure: Unprepared }>();
  return {
    add: (key: string, tree: string, failure: Unprepared) => void failed.set(key, { tree, failure }),

    /** An install script may have tripped over the project's own code. If it named a file that differs here, it gets another try. */
    async find(key: string, tree: string): Promise<Unprepared | null> {
      const known = failed.get(key);
      if (!known || known.tree === tree) return known?.failure ?? null;
      const output = known.failure.run?.output ?? '';
      const changed = await repository.changedPaths(known.tree, tree);
      return changed.some((path) => !isManifest(path) && output.includes(path)) ? null : known.failure;
    },
  };
}
