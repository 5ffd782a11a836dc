import type { Inspection } from '@/lib/contracts/project-config';
import type { Project } from '../generated/client';

/** The branch that a project works from. Null until it is chosen, or a runner has seen the default one. */
export const branchOfProject = ({ branch, inspection }: Pick<Project, 'branch' | 'inspection'>) =>
  branch ?? (inspection as Inspection | null)?.branch ?? null;
