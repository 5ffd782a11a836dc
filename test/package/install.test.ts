import { execa } from 'execa';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '@/cli/bootstrap/paths.js';
import { api } from '@/lib/contracts/api';
import { startInstance } from '../support/instance';
import { scratchFolder } from '../support/scratch';
import { teamWith } from '../system/support/team';
import { REPRODUCER, totalsRepository } from '../system/support/totals';

/** The git URL installs the last commit, and takes three times as long. */
const FROM = process.env.PACKAGE_FROM ?? 'tarball';

/** As in a user's shell: nothing of the `npm run` that started this test. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|INIT_CWD|npm_(?!config_)|npm_config_local_prefix)/.test(name),
  ),
);
const npm = (cwd, ...args) => execa('npm', args, { cwd, env, extendEnv: false });

async function tarball() {
  const folder = scratchFolder();
  await npm(ROOT, 'pack', '--pack-destination', folder);
  return path.join(folder, readdirSync(folder)[0]);
}

it(`runs the main job when installed from a ${FROM}, outside the clone`, { timeout: 1_200_000 }, async () => {
  const folder = scratchFolder({ 'package.json': '{}' });
  await npm(
    folder,
    'install',
    '--no-audit',
    '--prefer-offline',
    FROM === 'git' ? `git+file://${ROOT}` : await tarball(),
  );
  const instance = await startInstance({ command: path.join(folder, 'node_modules/.bin/inquest') });
  onTestFinished(instance.stop);
  expect(instance.output()).not.toMatch(/Installing|Compiling|Generating|Building/);

  const team = teamWith(instance.adminToken, instance.url);
  const repository = totalsRepository();
  const { id } = await team.file(await team.addProject(repository.path), { reproducer: REPRODUCER });
  await team.approve(id, (await team.settled(id)).options[0].id);
  const { fix } = await team.settled(id);
  expect(repository.git('show', `${fix.branch}:total.js`)).toContain('let sum = 0');

  const page = await (await fetch(instance.setupLink)).text();
  const script = await fetch(new URL(/src="([^"]+\.js)[^"]*"/.exec(page)[1], instance.url));
  expect(script.status).toBe(200);
  expect((await team.call(api.listPlaybooks, {})).items.length).toBeGreaterThan(0);
  expect((await team.call(api.createSample, {})).busy).toBe(true);
});
