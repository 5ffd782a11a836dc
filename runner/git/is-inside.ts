import { posix } from 'node:path';

/** Both are paths from the repository's root. */
export function isInside(path: string, folder: string): boolean {
  const inner = posix.relative(`/${folder}`, `/${path}`);
  return inner !== '..' && !inner.startsWith('../');
}
