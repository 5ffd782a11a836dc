import { unescape } from 'node:querystring';

/** Deeper paths keep their end, which bounds the work for one frame. */
const MAX_DEPTH = 40;

/** The folders and file name in a frame's path, be it a Windows path, a URL or a bundler's name for a module. */
export function partsOf(path: string): string[] {
  const address = /^[\w-]{2,20}:\/\/[^/]*/.exec(path)?.[0];
  const plain = address ? unescape(path.slice(address.length).split(/[?#]/, 1).join('')) : path;
  return plain
    .split(/[\\/]/)
    .filter((part) => part !== '' && part !== '.' && part !== '..')
    .slice(-MAX_DEPTH);
}

interface Suffix {
  longer: Map<string, Suffix>;
  /** The file whose whole path this is. */
  whole: string | null;
  /** The files whose paths end so. */
  files: string[];
}

const newSuffix = (): Suffix => ({ longer: new Map(), whole: null, files: [] });

/** Finds files by the ends of their paths, in time that does not depend on how many there are. */
export class SuffixIndex {
  private readonly root = newSuffix();

  constructor(files: Iterable<string>) {
    for (const file of files) {
      let suffix = this.root;
      for (const part of file.split('/').reverse()) {
        const longer = suffix.longer.get(part) ?? newSuffix();
        suffix.longer.set(part, longer);
        suffix = longer;
        suffix.files.push(file);
      }
      suffix.whole = file;
    }
  }

  /** The longest file path that `parts` ends with, or else the only one that shares its last `enough` parts. */
  find(parts: readonly string[], enough: number): { whole: string | null; only: string | null } {
    let [suffix, depth] = [this.root, 0];
    let whole: string | null = null;
    for (const part of parts.toReversed()) {
      const longer = suffix.longer.get(part);
      if (!longer) break;
      [suffix, depth, whole] = [longer, depth + 1, longer.whole ?? whole];
    }
    return { whole, only: depth >= enough && suffix.files.length === 1 ? (suffix.files[0] ?? null) : null };
  }
}
