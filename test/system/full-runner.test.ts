import { expect, it, onTestFinished, vi } from 'vitest';
import { api } from '@/lib/contracts/api';
import { runRunner } from '@/runner/run-runner';
import { temporaryFolder } from '../support/repository';
import { listen } from '../support/stand-ins/listen';
import { newTeam, operatorTeam } from './support/team';

// Filling a disk of the test's own would take root.
const disk = vi.hoisted(() => ({ blocks: 2 ** 20, bsize: 4096, bavail: 10 }));
vi.mock('node:fs/promises', async (original) => ({ ...(await original()), statfs: async () => disk }));

it('says that a runner’s disk is full, and gives it work once it has space', async () => {
  // It only fetches, and must take its job on a host with no sandbox too.
  vi.stubEnv('INQUEST_SANDBOX', 'none');
  onTestFinished(() => void vi.unstubAllEnvs());
  const team = await newTeam();
  const forge = await listen(() => [404]);
  onTestFinished(forge.stop);
  const { id } = await team.file(await team.addProject(`${forge.url}/project.git`));
  const runners = async () => (await team.call(api.listRunners, {})).items;
  const { secret } = await team.call(api.createToken, { body: { name: 'Small', kind: 'runner' } });
  const stop = new AbortController();
  const running = runRunner({
    ...{ url: team.url, token: secret, name: 'Small', dataDir: temporaryFolder(), concurrency: 1, diskBytes: 0 },
    ...{ drain: stop.signal, abort: stop.signal, say: () => {} },
  });
  onTestFinished(() => (stop.abort(), running));

  await expect.poll(runners).toMatchObject([{ name: 'Small', online: false, diskFull: true, jobs: [] }]);
  expect((await team.issue(id)).nextStep.noRunner).toContain('The disk of the runner `Small` is full.');
  expect((await operatorTeam().send('GET', '/api/metrics')).body).toMatch(/^inquest_runners_disk_full [1-9]/m);
  expect(forge.requests).toEqual([]);

  disk.bavail = disk.blocks;
  await expect.poll(() => forge.requests).not.toEqual([]);
  expect((await team.issue(id)).nextStep.noRunner).toBeNull();
  expect(await runners()).toMatchObject([{ online: true, diskFull: false }]);
});
