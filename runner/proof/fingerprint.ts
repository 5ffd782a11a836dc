import { createHash } from 'node:crypto';
import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';

/** Dependencies, and caches that every run writes to. */
const PASSED_OVER = /^(?:\.git|node_modules|\.?venv|__pycache__|\.\w{0,20}cache|\.?coverage|\.nyc_output)$/;

/** Changes when a file below the folder is written, added or removed. Follows no links and reads no content. */
export async function fingerprint(folder: string): Promise<string> {
  const names = (await readdir(folder)).filter((name) => !PASSED_OVER.test(name)).toSorted();
  const entries = await Promise.all(
    names.map(async (name) => {
      const stats = await lstat(join(folder, name));
      return [name, stats.isDirectory() ? await fingerprint(join(folder, name)) : `${stats.size} ${stats.ctimeMs}`];
    }),
  );
  return createHash('sha256').update(JSON.stringify(entries)).digest('hex');
}
