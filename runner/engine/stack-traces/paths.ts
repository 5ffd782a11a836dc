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

/** Each way in which a path ends, the longest first. */
export const suffixesOf = (parts: readonly string[]) => parts.map((_, start) => parts.slice(start).join('/'));

/** Finds files by the ends of their paths, in time that does not depend on how many there are. */
export class SuffixIndex {
  /** Null where several files end so. */
  private readonly owners = new Map<string, string | null>();

  constructor(files: Iterable<string>) {
    for (const file of files) {
      for (const suffix of suffixesOf(file.split('/'))) this.owners.set(suffix, this.owners.has(suffix) ? null : file);
    }
  }

  /** The file that shares more of its end with `parts` than any other does, if that is at least `enough` parts. */
  closestTo(parts: readonly string[], enough: number): string | null {
    const candidates = suffixesOf(parts).slice(0, parts.length - enough + 1);
    return this.owners.get(candidates.find((suffix) => this.owners.has(suffix)) ?? '') ?? null;
  }
}
