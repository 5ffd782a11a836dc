import { isDocPath, isTestPath } from './patch';
import type { FileRole, Level } from './vocabulary';

interface Diagnosed {
  confidence: Level;
  at: { file: string } | null;
  blastRadius: readonly { file: string; role: FileRole }[];
}

/** The folders to which a diagnosis locks a fix, beside tests. A cause that is only a guess locks nothing. */
export function scopeOf(diagnosis: Diagnosed | null): string[] | null {
  if (!diagnosis?.at || diagnosis.confidence === 'low') return null;
  const affected = diagnosis.blastRadius.filter(({ role }) => role === 'fix_here' || role === 'may_need_update');
  const files = [diagnosis.at, ...affected].filter(({ file }) => !isTestPath(file) && !isDocPath(file));
  const folders = [...new Set(files.map(({ file }) => file.split('/').slice(0, -1).join('/') || '.'))];
  return folders.length > 0 ? folders : null;
}
