import type { ProjectConfig } from '@/lib/contracts/project-config';
import type { JobProject } from '@/lib/contracts/runner-protocol';
import { unseal } from '../crypto';
import { db, found } from '../db';
import { LIVE_FORGES } from '../integrations/forges/connect';
import { gitCredentialOf } from '../projects/git-credential';
import { rulesOf } from '../projects/rules';
import { jointLookup } from '../joint-lookup';
import type { Described } from './described';

const projectOf = jointLookup('id', (id) =>
  db().project.findMany({ where: { id }, include: { secrets: true, integrations: { where: LIVE_FORGES } } }),
);

export async function describeProject(id: string): Promise<Described<JobProject>> {
  const row = found(await projectOf(id), 'project');
  const access = gitCredentialOf(row, row.integrations);
  if ('problem' in access) return access;
  const secrets: Record<string, string> = {};
  for (const { name, sealed } of row.secrets) {
    const value = unseal(sealed);
    if (value === null)
      return {
        problem: `The secret ${name} was stored under another INQUEST_SECRET. Enter it again in the project's settings.`,
      };
    secrets[name] = value;
  }
  return {
    id,
    repoUrl: row.repoUrl,
    branch: row.branch,
    settings: row.settings as ProjectConfig,
    secrets,
    ...access,
    method: rulesOf(row).method,
  };
}
