import { isDocPath, isTestPath } from '../patch';
import type { FileRole, Level } from '../vocabulary';

interface Diagnosed {
  confidence: Level;
  at: { file: string } | null;
  blastRadius: readonly { file: string; role: FileRole }[];
}

/** The folders that a fix may change, besides tests. A diagnosis of low confidence sets no limit. */
export function scopeOf(diagnosis: Diagnosed | null): string[] | null {
  if (!diagnosis?.at || diagnosis.confidence === 'low') return null;
  const affected = diagnosis.blastRadius.filter(({ role }) => role === 'fix_here' || role === 'may_need_update');
  const files = [diagnosis.at, ...affected].filter(({ file }) => !isTestPath(file) && !isDocPath(file));
  const folders = [...new Set(files.map(({ file }) => file.split('/').slice(0, -1).join('/') || '.'))];
  return folders.length > 0 ? folders : null;
}
