import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { type Issue } from '@/lib/contracts/issue';
import { NewIssue } from '@/lib/contracts/steering';
import type { Caller } from '../auth/caller';
import { db } from '../db';
import { setting } from '../environment';
import { createIssue } from '../issues/create-issue';
import { insertProject } from '../projects/create-project';
import { buildRepository } from './build-repository';

/** Only the repository and the report's text are prepared. From there on it is a project and an issue like any other. */
export async function fileSampleBug(caller: Caller): Promise<Issue> {
  const { teamId } = caller;
  const example = path.join(/* turbopackIgnore: true */ process.cwd(), 'examples', 'shop');
  const repoUrl = path.join(/* turbopackIgnore: true */ setting('INQUEST_DATA_DIR'), 'samples', teamId, 'shop.git');
  await buildRepository(path.join(example, 'history'), repoUrl);

  const existing = await db().project.findFirst({ where: { teamId, repoUrl }, select: { id: true } });
  const projectId = existing?.id ?? (await insertProject(teamId, { name: 'Shop (sample)', repoUrl }));
  const [heading = '', ...body] = (await readFile(path.join(example, 'report.md'), 'utf8')).split('\n');
  const report = {
    title: heading.replace('# ', ''),
    description: body.join('\n').trim(),
    reach: 'some',
    consistency: 'always',
  };
  return createIssue(caller, NewIssue.parse({ projectId, ...report }));
}
