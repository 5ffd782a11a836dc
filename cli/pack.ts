// Runs before `npm pack`. Next.js cannot build inside node_modules, so a tarball carries everything ready to run.
import { ensureBundle } from './bootstrap/bundle.js';
import { runMain, showProgress } from './bootstrap/messages.js';
import { generatePrismaClient } from './bootstrap/prisma-client.js';
import { PACKAGED_BUILD, runNextBuild } from './start/app-build';

await runMain(async () => {
  await generatePrismaClient();
  await ensureBundle('cli');
  await ensureBundle('runner');
  // A Turbopack build depends on symbolic links, which npm does not pack.
  await showProgress('Building the app', () => runNextBuild(PACKAGED_BUILD, ['--webpack']));
});
