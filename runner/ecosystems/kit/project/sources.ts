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

/** A manifest that cannot be parsed says nothing; the tool that needs it will say what is wrong with it. */
export function parseObject(json: string): Record<string, unknown> {
  try {
    return asObject(JSON.parse(json));
  } catch {
    return {};
  }
}

export const asObject = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? { ...value } : {};
