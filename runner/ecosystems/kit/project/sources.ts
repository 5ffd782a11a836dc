import { posix } from 'node:path';
import type { Sources } from './capability';

/** The view from `folder` of a commit whose files are `paths`. */
export function sourcesOf(paths: string[], read: (path: string) => Promise<string>, folder: string): Sources {
  const prefix = folder === '.' ? '' : `${folder}/`;
  const files = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
  const known = new Set(files);
  return {
    files,
    has: (path) => known.has(path),
    read: async (path) => (known.has(path) ? read(prefix + path) : ''),
    parent: () => (folder === '.' ? null : sourcesOf(paths, read, posix.dirname(folder))),
  };
}
