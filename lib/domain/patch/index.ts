/** Unified diffs: reading, measuring and tidying them. All of it is pure, and all but fitting takes linear time. */
import { parsePatch } from './parse';

export { fitPatch } from './fit';
export { normalizePatch } from './normalize';
export { parsePatch, type Hunk, type PatchFile, type PatchLine } from './parse';
export { hasTestName, isDocPath, isTestPath } from './path-kinds';
export { sourceFilesOf } from './source-files';

export function patchSize(text: string) {
  const files = parsePatch(text);
  const lines = files.flatMap(({ hunks }) => hunks.flatMap((hunk) => hunk.lines));
  return {
    files: new Set(files.map(({ path }) => path)).size,
    added: lines.filter(({ kind }) => kind === 'added').length,
    removed: lines.filter(({ kind }) => kind === 'removed').length,
  };
}
