import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { runChild } from '../bootstrap/child.js';
import { hold, holders } from '../bootstrap/lock.js';
import { inRoot } from '../bootstrap/paths.js';
import { sourceHash } from '../bootstrap/source-hash.js';
import { ensureStep, PREBUILT } from '../bootstrap/step.js';

export const NEXT = createRequire(import.meta.url).resolve('next/dist/bin/next');

/** Where a packed Inquest carries its build. */
export const PACKAGED_BUILD = 'dist/app';
const BUILDS = '.next';
const APP_SOURCES = [
  'app',
  'components',
  'lib',
  'instrumentation.ts',
  'instrumentation-client.ts',
  'proxy.ts',
  'next.config.js',
  'postcss.config.js',
  'postcss.config.mjs',
  'tsconfig.json',
  'package-lock.json',
];

const finishedMark = (build: string) => inRoot(build, 'finished');
const usersOf = (build: string) => inRoot('dist/users', path.basename(build));

export function nextEnvironment(mode: 'production' | 'development', build: string): NodeJS.ProcessEnv {
  return { ...process.env, NODE_ENV: mode, INQUEST_BUILD_DIR: build, NEXT_TELEMETRY_DISABLED: '1' };
}

export function runNextBuild(build: string, flags: string[] = []): Promise<void> {
  const env = nextEnvironment('production', build);
  return runChild('Building the app', process.execPath, [NEXT, 'build', ...flags], { env });
}

/** Removes the builds that no running instance serves. */
function removeUnusedBuilds(): void {
  for (const name of readdirSync(inRoot(BUILDS))) {
    if (holders(usersOf(name)).length > 0) continue;
    for (const folder of [inRoot(BUILDS, name), usersOf(name)]) rmSync(folder, { recursive: true, force: true });
  }
}

/** Moves the compiler's cache on from the latest build, which makes a rebuild several times faster. */
function inheritCompilerCache(build: string): void {
  const cacheOf = (folder: string) => inRoot(folder, 'cache/turbopack');
  mkdirSync(path.dirname(cacheOf(build)), { recursive: true });
  const caches = readdirSync(inRoot(BUILDS)).map((name) => cacheOf(path.join(BUILDS, name)));
  const cache = caches.find((folder) => existsSync(folder));
  if (cache && !existsSync(cacheOf(build))) renameSync(cache, cacheOf(build));
}

/**
 * Builds the app unless this very source has been built, and gives the build's folder. Each version of the source has
 * its own, so a rebuild never pulls files from under an instance that is running.
 */
export async function ensureAppBuild(): Promise<string> {
  if (PREBUILT) return PACKAGED_BUILD;
  const build = path.join(BUILDS, sourceHash(APP_SOURCES));
  try {
    hold(usersOf(build));
  } catch {
    // A clone that we may only read: nobody rebuilds from here, and a missing build is reported below.
  }
  await ensureStep({
    name: 'app',
    title: 'Building the app',
    isDone: () => existsSync(finishedMark(build)),
    async work() {
      inheritCompilerCache(build);
      await runNextBuild(build);
      writeFileSync(finishedMark(build), '');
      removeUnusedBuilds();
    },
  });
  return build;
}
