import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '@/lib/domain/defaults';
import { doJob, optionOf } from '@/test/support/jobs';
import { createRepository } from '@/test/support/repository';

test('a project works from its ref, a branch or a tag, and names its guides', async () => {
  const repository = createRepository();
  const released = repository.commit('Start', { 'CONTRIBUTING.md': 'Be brief.', 'docs/adr/1.md': 'We round up.' });
  repository.git('tag', '-am', 'The first', 'v1');
  repository.git('branch', 'production');
  repository.commit('Move on');
  const inspect = (ref) => doJob(repository, 'inspect', { project: { ref, branch: 'main' } });

  const guides = { conventions: ['CONTRIBUTING.md'], specs: ['docs/adr/1.md'] };
  for (const ref of ['v1', 'production']) {
    expect((await inspect(ref)).result.inspection).toMatchObject({ branch: ref, head: released, guides });
  }
  await expect(inspect('v2')).rejects.toThrow('The repository has no branch or tag "v2".');
});

describe('an offered branch', () => {
  function offered(files) {
    const repository = createRepository();
    repository.commit('Start', { 'total.txt': '1\n' });
    const patch = repository.patchFor(files);
    repository.git('switch', '-qc', 'mine');
    const tip = repository.commit('Change', files);
    repository.git('switch', '-q', 'main');
    repository.commit('Move on', { 'other.txt': 'x\n' });
    const fetch = (branch) =>
      doJob(repository, 'fetch', { branch, project: { secrets: { KEY: 'a-long-secret-value' } } });
    return { repository, patch, tip, fetch };
  }

  test('is read from where it forked', async () => {
    const { patch, tip, fetch } = offered({ 'total.txt': '2\n' });
    expect((await fetch('mine')).result).toEqual({ type: 'fetched', patch, tip });
  });

  test('is refused with the reason', async () => {
    const { repository, fetch } = offered({ 'total.txt': 'a-long-secret-value\n' });
    repository.git('branch', 'behind', 'main~');
    repository.git('branch', 'alien', repository.git('commit-tree', 'HEAD^{tree}', '-m', 'Begin again'));
    repository.git('switch', '-qc', 'huge');
    repository.commit('Add data', { 'data.txt': 'x'.repeat(LIMITS.patch) });
    repository.git('switch', '-q', 'main');

    await expect(fetch('missing')).rejects.toThrow('has no branch "missing"');
    await expect(fetch('main~1')).rejects.toThrow('is not a valid branch name');
    await expect(fetch('behind')).rejects.toThrow('changes nothing that main does not have');
    await expect(fetch('alien')).rejects.toThrow('has no history in common with main');
    await expect(fetch('huge')).rejects.toThrow('larger than the limit of 2 MB');
    await expect(fetch('mine')).rejects.toThrow('hold one of the project’s secrets');
  });
});

describe('shipping', () => {
  function approved(repository, provenOn) {
    const fields = {
      ...{
        option: optionOf(repository.patchFor({ 'total.txt': '2\n' })),
        provenOn,
        pinned: false,
        branch: 'fix/total',
      },
      ...{
        message: 'Fix the total',
        author: { name: 'A', email: 'a@example.com' },
        approvedAt: new Date().toISOString(),
      },
    };
    return async (more) => (await doJob(repository, 'ship', { ...fields, ...more })).result;
  }
  const reporting = (path, text = 'Why') => ({ reports: { message: 'Add the reports', files: { [path]: text } } });

  test('puts the reports in a second commit, and knows its branch again when their text has changed', async () => {
    const repository = createRepository();
    const ship = approved(repository, repository.commit('Start', { 'total.txt': '1\n', 'docs/bugs/1.md': 'Old' }));
    const shipped = await ship(reporting('docs/bugs/1.md'));
    repository.commit('Move on');

    expect(await ship(reporting('docs/bugs/1.md', 'Later'))).toEqual(shipped);
    expect(shipped).toEqual({
      type: 'shipped',
      branch: 'fix/total',
      commit: repository.git('rev-parse', 'fix/total~'),
    });
    expect(repository.git('show', '--format=%s', '--name-only', 'fix/total')).toBe('Add the reports\n\ndocs/bugs/1.md');
    expect(repository.git('show', 'fix/total:docs/bugs/1.md')).toBe('Why');
  });

  test('writes no report through a link, or over anything but a report', async () => {
    const repository = createRepository();
    symlinkSync('src', join(repository.path, 'link'));
    const ship = approved(repository, repository.commit('Start', { 'total.txt': '1\n', 'src/a.txt': 'a' }));
    for (const path of ['link/1.md', 'link', 'src', 'src/a.txt/1.md', 'total.txt', '../1.md', '.git/1.md']) {
      await expect(ship(reporting(path))).rejects.toThrow(`The report ${path} cannot be committed`);
    }
    expect(repository.git('branch', '--format=%(refname:short)')).toBe('main');
  });

  test('starts a hotfix from a tag, and never moves the production branch', async () => {
    const repository = createRepository();
    const released = repository.commit('Start', { 'total.txt': '1\n' });
    repository.git('tag', '-am', 'The first', 'v1');
    repository.git('branch', 'production');
    const ship = approved(repository, released);
    repository.commit('Move on');

    expect(await ship({ project: { ref: 'v1' } })).toMatchObject({ type: 'shipped', branch: 'fix/total' });
    await expect(ship({ project: { ref: 'production' }, branch: 'production' })).rejects.toThrow('never pushes to');
    expect(repository.git('rev-parse', 'fix/total~', 'production')).toBe(`${released}\n${released}`);
  });
});
