import type { Repository } from '@/runner/git/repository';
import { remember } from '@/runner/job/remember';
import type { Holder } from './holds';
import { findSet } from './store';

/** A set of dependencies, and the commit that it was installed for. */
export interface Lent {
  set: string;
  commit: string;
}

/** The sets of dependencies that a job has met, for lending to commits whose own are not installed. */
export function createAtHand(store: string, repository: Repository) {
  const commits = new Map<string, string>();
  const depthOf = remember(256, async (commit: string) =>
    Number(await repository.git(['rev-list', '--count', commit, '--'])),
  );
  return {
    add: (commit: string, key: string) => void commits.set(commit, key),

    /** That of the commit which is closest to this one in the history, of those still on disk. */
    async nearest(commit: string, holder: Holder): Promise<Lent | null> {
      const depth = await depthOf(commit);
      const known = [...commits].map(async ([other, key]) => ({
        key,
        other,
        apart: Math.abs((await depthOf(other)) - depth),
      }));
      for (const { key, other } of (await Promise.all(known)).sort((a, b) => a.apart - b.apart)) {
        const set = await findSet(store, key, holder);
        if (set) return { set, commit: other };
      }
      return null;
    },
  };
}
