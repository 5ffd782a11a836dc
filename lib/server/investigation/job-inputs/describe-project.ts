import type { ProjectConfig } from '@/lib/contracts/project-config';
import type { JobProject } from '@/lib/contracts/runner-protocol';
import { unseal } from '@/lib/server/platform/crypto';
import { db, found } from '@/lib/server/platform/db';
import { rulesOf } from '@/lib/server/platform/read-columns';
import { LIVE_FORGES } from '@/lib/server/projects/forge-rows';
import { gitCredentialOf } from '@/lib/server/projects/git-credential';
import type { Described } from '@/lib/server/runners/described';

export async function describeProject(id: string): Promise<Described<JobProject>> {
  const include = { secrets: true, integrations: { where: LIVE_FORGES } };
  const row = found(await db().project.findUnique({ where: { id }, include }), 'project');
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
