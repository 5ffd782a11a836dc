import { Option } from 'commander';
import { api } from '@/lib/contracts/api';
import type { Project } from '@/lib/contracts/project';
import { Failure } from '../failure';
import type { Server } from './connection';

export const projectOption = () =>
  new Option('-p, --project <project>', 'key, name or id of the project, if the team has several').env(
    'INQUEST_PROJECT',
  );

/** The project with that key, name or id; with none given, the team's only one. */
export async function findProject({ call }: Server, wanted: string | undefined): Promise<Project> {
  const { items } = await call(api.listProjects, {});
  if (items.length === 0) throw new Failure('notFound', 'The team has no project yet. Add one in the app.');
  const by = (field: 'id' | 'key' | 'name') =>
    items.filter((one) => one[field].toLowerCase() === wanted?.toLowerCase());
  const found = wanted ? ([by('id'), by('key'), by('name')].find((some) => some.length > 0) ?? []) : items;
  if (found[0] && found.length === 1) return found[0];
  const keys = (found.length > 0 ? found : items).map(({ key }) => key);
  const known = keys.slice(0, 20).join(', ') + (keys.length > 20 ? ', …' : '');
  if (found.length === 0) throw new Failure('notFound', `The team has no project "${wanted}". It has ${known}.`);
  throw new Failure('usage', `Say which project with --project: ${known}.`);
}
