import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { withLock } from './lock.js';
import { errorCode, Refusal, say, showProgress } from './messages.js';
import { inRoot, ROOT } from './paths.js';
import { sourceHash } from './source-hash.js';

/** npm never packs the lock file. Without it this is an installed package, which comes with everything built. */
export const PREBUILT = !existsSync(inRoot('package-lock.json'));

/**
 * Does a piece of preparation unless it is done. Of several starts at once, one works and the others wait for it.
 * @param {{ name: string, title: string, isDone: () => boolean, work: () => Promise<void> }} step
 */
export async function ensureStep({ name, title, isDone, work }) {
  if (PREBUILT || isDone()) return;
  const onWait = () => say(`${title} (in another process; waiting for it)…`);
  try {
    await withLock(inRoot('dist/locks', name), onWait, async () => {
      if (!isDone()) await showProgress(title, work);
    });
  } catch (error) {
    if (errorCode(error) !== 'EACCES' && errorCode(error) !== 'EROFS') throw error;
    throw new Refusal(`${title} needs write access to ${ROOT}: start Inquest once as that folder's owner.`);
  }
}

/**
 * A step that makes `output` from `sources`, and is done until their content changes.
 * @param {{ name: string, title: string, sources: string[], output: string, work: () => Promise<void> }} step
 */
export function ensureOutput({ name, title, sources, output, work }) {
  const stamp = inRoot('dist', `${name}.stamp`);
  const currentHash = () => sourceHash([...sources, 'package-lock.json']);
  return ensureStep({
    name,
    title,
    isDone: () => existsSync(inRoot(output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === currentHash(),
    async work() {
      // Taken first, so that an edit made during the work counts as a change.
      const hash = currentHash();
      rmSync(stamp, { force: true });
      await work();
      writeFileSync(stamp, hash);
    },
  });
}
