/** File access in folders where commands have been, and may have left links, pipes or huge files. */
import { constants } from 'node:fs';
import { lstat, mkdir, readdir, readFile, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { isWithin } from '../sandbox/paths';

/** Well below the longest string that Node can hold. */
const LARGEST_FILE = 256 * 1024 * 1024;

/** The real path, if it exists and lies in `top`, which must itself be a real path. */
async function resolveIn(top: string, path: string): Promise<string | null> {
  const real = await realpath(resolve(top, path)).catch(() => null);
  return real !== null && isWithin(top, real) ? real : null;
}

export async function readFileIn(top: string, path: string): Promise<string | null> {
  const real = await resolveIn(top, path);
  if (real === null) return null;
  const stats = await stat(real);
  return stats.isFile() && stats.size <= LARGEST_FILE ? readFile(real, 'utf8').catch(() => null) : null;
}

export async function listFilesIn(top: string, folder: string): Promise<string[]> {
  async function below(path: string): Promise<string[]> {
    const entries = await readdir(path, { withFileTypes: true }).catch(() => []);
    const found = entries.map(async (entry) => {
      if (entry.isDirectory()) return entry.name === '.git' ? [] : below(join(path, entry.name));
      return entry.isFile() ? [relative(top, join(path, entry.name))] : [];
    });
    return (await Promise.all(found)).flat();
  }
  const real = await resolveIn(top, folder);
  return real === null ? [] : (await below(real)).sort();
}

export async function writeFileIn(top: string, path: string, content: string | Buffer): Promise<void> {
  const wanted = resolve(top, path);
  let existing = wanted;
  while (!(await lstat(existing).catch(() => null))) existing = dirname(existing);
  const real = await resolveIn(top, existing);
  if (real === null) throw new Error(`"${path}" leads outside the worktree.`);

  const target = join(real, relative(existing, wanted));
  await mkdir(dirname(target), { recursive: true });
  if (existing === wanted && !(await stat(target)).isFile()) await rm(target);
  await writeFile(target, content, {
    flag: constants.O_WRONLY | constants.O_CREAT | constants.O_TRUNC | constants.O_NOFOLLOW,
  });
}
