import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { runChild } from './child.js';
import { inRoot, ROOT } from './paths.js';
import { ensureStep } from './step.js';

/** @typedef {{ version?: string, optional?: boolean, packages?: Record<string, Manifest> }} Manifest */

/**
 * @param {string} file
 * @returns {Manifest}
 */
const readManifest = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});

/**
 * Whether every package of the lock file is there at its version. Optional ones, mostly for other platforms, may be absent.
 * @param {string} root
 */
export function satisfiesLock(root) {
  const { packages = {} } = readManifest(path.join(root, 'package-lock.json'));
  return Object.entries(packages).every(([folder, locked]) => {
    if (folder === '') return true;
    const { version } = readManifest(path.join(root, folder, 'package.json'));
    return version === undefined ? locked.optional === true : version.replace(/^v/, '') === locked.version;
  });
}

export function installDependencies() {
  const unfinished = inRoot('dist/installing');
  return ensureStep({
    name: 'install',
    title: 'Installing dependencies',
    isDone: () => !existsSync(unfinished) && satisfiesLock(ROOT),
    async work() {
      // `ci` starts from nothing, which an interrupted install needs. `install` leaves what is right in place.
      const isCleanInstall = existsSync(unfinished) || !existsSync(inRoot('node_modules'));
      const command = isCleanInstall ? ['ci'] : ['install', '--no-save'];
      // The build needs the development dependencies whatever NODE_ENV says. No dependency needs its install script.
      const flags = ['--include=dev', '--include=optional', '--ignore-scripts', '--loglevel=error'];
      if (isCleanInstall) writeFileSync(unfinished, '');
      await runChild('Installing dependencies', 'npm', [...command, ...flags]);
      rmSync(unfinished, { force: true });
    },
  });
}
