import { type Issue } from '@/lib/contracts/issue';
import { NewIssue } from '@/lib/contracts/steering';
import type { Caller } from '@/lib/server/identity/caller';
import { db } from '@/lib/server/platform/db';
import { insertProject } from '@/lib/server/projects/create-project';
import { inExample, readSampleReport, sampleRepositoryOf } from '@/lib/server/runners/sample-files';
import { createIssue } from '../intake/create-issue';
import { buildRepository } from './build-repository';

/** Only the repository and the report's text are prepared. From there on it is a project and an issue like any other. */
export async function fileSampleBug(caller: Caller): Promise<Issue> {
  const { teamId } = caller;
  const repoUrl = sampleRepositoryOf(teamId);
  await buildRepository(inExample('history'), repoUrl);

  const existing = await db().project.findFirst({ where: { teamId, repoUrl }, select: { id: true } });
  const projectId = existing?.id ?? (await insertProject(teamId, { name: 'Shop (sample)', repoUrl }));
  const report = { ...(await readSampleReport()), reach: 'some', consistency: 'always' };
  return createIssue(caller, NewIssue.parse({ projectId, ...report }));
}
