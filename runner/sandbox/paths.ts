import { sep } from 'node:path';

/** Whether `path` is `folder` or lies below it. Both must be absolute and normalised. */
export const isWithin = (folder: string, path: string) => path === folder || path.startsWith(folder + sep);
