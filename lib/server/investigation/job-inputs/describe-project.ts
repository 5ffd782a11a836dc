import type { ProjectConfig } from '@/lib/contracts/project-config';
import type { JobProject } from '@/lib/contracts/runner-protocol';
import { db, found } from '@/lib/server/platform/db';
import { rulesOf } from '@/lib/server/platform/read-columns';
import { LIVE_FORGES } from '@/lib/server/projects/forge-rows';
import { gitCredentialOf } from '@/lib/server/projects/git-credential';
import { unsealForJob } from '@/lib/server/runners/job-blocked';

export async function describeProject(id: string): Promise<JobProject> {
  const include = { secrets: true, integrations: { where: LIVE_FORGES } };
  const row = found(await db().project.findUnique({ where: { id }, include }), 'project');
  const credential = gitCredentialOf(row, row.integrations);
  const secrets = Object.fromEntries(
    row.secrets.map(({ name, sealed }) => [name, unsealForJob(sealed, `secret ${name}`, 'the project’s settings')]),
  );
  const [settings, { method }] = [row.settings as ProjectConfig, rulesOf(row)];
  return { id, repoUrl: row.repoUrl, branch: row.branch, settings, secrets, credential, method };
}
