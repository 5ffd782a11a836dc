/** A small library with a bug that one commit brought. */
import { api } from '@/lib/contracts/api';
import type { Call } from '@/lib/contracts/call';
import type { NewProject } from '@/lib/contracts/project';
import { createRepository } from '@/test/support/repository';

export const pagesSource = (rounding: string) => `export function pageCount(total, size) {
  return Math.${rounding}(total / size);
}
`;

export const pagesTest = (name: string, total: number, pages: number) => `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pageCount } from '../pages.js';

test('${name}', () => {
  assert.equal(pageCount(${total}, 10), ${pages});
});
`;

export const CULPRIT = 'Simplify the page arithmetic';

export const REPORT = {
  title: 'The last page of results is missing',
  description: 'With 25 results and 10 to a page, `pageCount(25, 10)` returns 2 instead of 3.',
};

export const REPRODUCER = `#!/usr/bin/env node
import(process.cwd() + '/pages.js').then(({ pageCount }) => {
  console.log('pages:', pageCount(25, 10));
  process.exit(pageCount(25, 10) === 3 ? 0 : 1);
});
`;

export function createPager(path?: string) {
  const repository = createRepository(path);
  repository.commit('Count pages', {
    'package.json': JSON.stringify({ name: 'pager', type: 'module', scripts: { test: 'node --test' } }),
    'pages.js': pagesSource('ceil'),
    'test/pages.test.js': pagesTest('counts full pages', 20, 2),
  });
  repository.commit('Add a README', { 'README.md': '# Pager\n' });
  repository.commit(CULPRIT, { 'pages.js': pagesSource('floor') });
  repository.commit('Explain the arguments', { 'README.md': '# Pager\n\nGive a total and a page size.\n' });
  return repository;
}

export async function addPager(call: Call, project: Partial<NewProject> = {}) {
  const repository = createPager();
  const { id } = await call(api.createProject, { body: { name: 'Pager', repoUrl: repository.path, ...project } });
  return { repository, projectId: id };
}
