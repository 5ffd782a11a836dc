/** Issues on the smallest repository that has a culprit, for tests in which the search itself is not the point. */
import { api } from '@/lib/contracts/api';
import type { Call } from '@/lib/contracts/call';
import type { NewProject } from '@/lib/contracts/project';
import type { Lane } from '@/lib/domain/vocabulary';
import { createRepository } from '@/test/support/repository';
import { CULPRIT, pagesSource, pagesTest, REPORT, REPRODUCER } from './pager';

export const FIX = {
  'pages.js': pagesSource('ceil'),
  'test/last-page.test.js': pagesTest('counts a page that is not full', 25, 3),
};
export const FIX_TITLE = 'Round the page count up';

export async function addSmallProject(call: Call, name: string, { settings, rules }: Partial<NewProject> = {}) {
  const repository = createRepository();
  repository.commit('Count pages', {
    'package.json': JSON.stringify({ name: 'pager', private: true, type: 'module' }),
    'pages.js': pagesSource('ceil'),
    'test/pages.test.js': pagesTest('counts full pages', 20, 2),
  });
  repository.commit(CULPRIT, { 'pages.js': pagesSource('floor') });
  const { id: projectId } = await call(api.createProject, {
    body: {
      name,
      repoUrl: repository.path,
      settings: { setup: '', test: 'node --test', timeouts: { repair: 1 }, ...settings },
      rules: { watchMinutes: 0, ...rules },
    },
  });

  /** Gives the issue, and the address of its page. */
  async function file(lane: Lane, fields: { title?: string; reproducer?: string; start?: boolean } = {}) {
    const issue = await call(api.createIssue, {
      body: { projectId, lane, ...REPORT, reproducer: REPRODUCER, ...fields },
    });
    return { ...issue, path: `/issues/${issue.id}` };
  }

  const supplyFix = (id: string, as = call) =>
    as(api.addOption, { params: { id }, body: { title: FIX_TITLE, patch: repository.patchFor(FIX) } });

  return { repository, projectId, file, supplyFix };
}
