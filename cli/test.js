import './bootstrap/host.js';
import { spawnSync } from 'node:child_process';
import { installDependencies } from './bootstrap/install.js';
import { Refusal, runMain, say } from './bootstrap/messages.js';
import { inRoot, ROOT } from './bootstrap/paths.js';
import { generatePrismaClient } from './bootstrap/prisma-client.js';

const VITEST = inRoot('node_modules/vitest/vitest.mjs');
const SUITES = {
  fast: [VITEST, 'run', '--project', 'fast'],
  slow: [VITEST, 'run', '--project', 'slow'],
  system: [VITEST, 'run', '--project', 'system'],
  browser: [inRoot('node_modules/@playwright/test/cli.js'), 'test'],
};

/** @param {string[]} args */
function passes(args) {
  const { status, signal } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'test' },
  });
  if (signal) throw new Refusal(`The tests were stopped by ${signal}.`);
  return status === 0;
}

await runMain(async () => {
  await installDependencies();
  await generatePrismaClient();

  const filters = process.argv.slice(2);
  const suites = filters.length > 0 ? { selected: [VITEST, 'run', ...filters] } : SUITES;
  const failed = [];
  for (const [name, args] of Object.entries(suites)) {
    say(`\nRunning the ${name} tests`);
    if (!passes(args)) failed.push(name);
  }
  if (failed.length > 0) throw new Refusal(`Failed: the ${failed.join(' and ')} tests.`);
  say('All tests passed.');
});
