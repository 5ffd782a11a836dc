import { ApiError } from '@/lib/contracts/errors';
import { isLocalRepository } from '@/lib/domain/projects/repository';
import type { Caller } from '../identity/caller';

/** A local path reads the runner's disk, where other teams' code may lie. */
export function admitRepository({ operator }: Caller, repoUrl: string): void {
  if (!operator && isLocalRepository(repoUrl)) {
    throw new ApiError('forbidden', 'Only the operator’s own team may name a repository by its path. Use its git URL.');
  }
}
