import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { api } from '@/lib/contracts/api';
import { startForge, TRIAGER } from '../support/stand-ins/forge';
import { connectForge, teamWithProject } from './support/integrations';
import { operatorTeam } from './support/team';
import { HONEST, REPRODUCER, totalsRepository } from './support/totals';

it('takes a labelled issue of a private repository through its pull request to resolved', async () => {
  const team = operatorTeam();
  const repository = totalsRepository();
  const forge = await startForge('github', { gitPath: join(repository.path, '.git') });
  onTestFinished(forge.stop);
  const settings = { setup: '', timeouts: { repair: 1 } };
  const project = await team.addProject(forge.gitUrl, { settings, rules: { watchMinutes: 0 } });
  const readProject = () => team.call(api.getProject, { params: { id: project.id } });
  await expect.poll(async () => (await readProject()).problem).toContain('give the project a token');

  const integration = await connectForge(team, project, forge);
  await expect
    .poll(readProject)
    .toMatchObject({ problem: null, inspection: { branch: 'main' }, access: { kind: 'forge' } });
  const source = forge.addIssue();
  await forge.emit(integration, 'labelled', source.number, 'inquest', TRIAGER);
  const [
    {
      issue: { id },
    },
  ] = await integration.drained();
  // It prints all in which a credential is usually found.
  const reproducer = REPRODUCER.replace('\n', '\nenv; git config --list\n');
  await team.call(api.correctIssue, { params: { id }, body: { reproducer } });
  await team.act(id, { action: 'lane', lane: 'guided' });
  await team.act(id, { action: 'start' });
  await team.settled(id);
  await team.approve(id, (await team.prove(id, repository.patchFor(HONEST))).id);
  const { fix, reproduction } = await team.settled(id);
  expect(repository.git('rev-parse', fix.branch)).toBe(fix.commit);
  await integration.drained();
  expect(forge.pulls).toMatchObject([{ branch: fix.branch, body: expect.stringContaining('test/sum.test.js') }]);
  expect(source.comments).toHaveLength(1);

  // Only the push is told of, so the pull request's state has to be asked for.
  repository.git('merge', '--ff-only', fix.branch);
  forge.pulls[0].state = 'merged';
  await forge.emit(integration, 'pushed', 'main');
  await expect.poll(() => team.issue(id)).toMatchObject({ status: 'resolved', pullRequests: [{ state: 'merged' }] });

  const { output } = await team.call(api.getRun, { params: { id: reproduction.runs[0].id } });
  expect(output).toContain('PATH=');
  expect(output).not.toMatch(/token-|INQUEST_GIT|credential\.http:/);
  const search = ['-rlsF', '--exclude-dir=postgres', forge.token, inject('instance').dataDir];
  expect(() => execFileSync('grep', search)).toThrow(expect.objectContaining({ stdout: Buffer.alloc(0) }));
});

it('gives runners a project’s own credential, and keeps a token from following it to another server', async () => {
  const { team, runner, project } = await teamWithProject();
  const params = { id: project.id };
  const setAccess = (body) => team.call(api.setRepositoryAccess, { params, body });
  const move = (repoUrl) => team.call(api.changeProject, { params, body: { repoUrl } });
  const lent = async () => (await runner.take('inspect')).project.credential;

  await expect(setAccess({ kind: 'key' })).rejects.toThrow('needs an SSH repository address');
  const withToken = await setAccess({ kind: 'token', username: 'deploy', token: 'the-token' });
  expect(JSON.stringify(withToken)).not.toContain('the-token');
  await move('https://git.invalid/acme/renamed.git');
  expect(await lent()).toEqual({ kind: 'token', username: 'deploy', token: 'the-token' });
  expect((await move('https://other.invalid/acme/shop.git')).access).toBeNull();
  expect(await lent()).toBeUndefined();

  await move('git@git.invalid:acme/shop.git');
  expect((await setAccess({ kind: 'key' })).access).toMatchObject({
    publicKey: expect.stringMatching(/^ssh-ed25519 /),
  });
  expect((await lent()).privateKey).toContain('OPENSSH PRIVATE KEY');
  expect((await setAccess({ kind: 'none' })).access).toBeNull();
});
