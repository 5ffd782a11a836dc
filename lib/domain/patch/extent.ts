/** How far a patch reaches. Tests and documentation do not count. */
import { sourceFilesOf } from '.';
import type { Level } from '../vocabulary';

/** Folders that only hold the parts of a project, and are none themselves. */
const CONTAINERS = /^(?:(?:src|lib|app|apps|packages|services|modules|crates|internal|pkg|cmd|Sources)\/)*/;

export interface Extent {
  files: number;
  lines: number;
  components: number;
}

const componentOf = (path: string) => new RegExp(`${CONTAINERS.source}(?:[^/]+/)?`).exec(path)?.[0];

export function extentOf(patch: string): Extent {
  const files = sourceFilesOf(patch);
  const paths = [...new Set(files.map(({ path }) => path))];
  const lines = files.flatMap(({ hunks }) => hunks.flatMap((hunk) => hunk.lines));
  return {
    files: paths.length,
    lines: lines.filter(({ kind }) => kind !== 'context').length,
    components: new Set(paths.map(componentOf)).size,
  };
}

/** The risk of making a change: by its size, and by whether callers outside the project can notice it, as they do a stopgap. */
export function changeRisk({ files, lines }: Extent, publicInterface: boolean, stopgap?: string | null): Level {
  if (files >= 3 || lines > 100) return 'high';
  return files === 2 || lines > 20 || publicInterface || stopgap ? 'medium' : 'low';
}

/** What it takes to review and roll out: the lines to read, and the callers to check. */
export function effortOf({ lines }: Extent, callers: number): Level {
  const work = lines + 5 * callers;
  return work > 150 ? 'high' : work > 30 ? 'medium' : 'low';
}
