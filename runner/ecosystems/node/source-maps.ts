import { posix } from 'node:path';
import { AnyMap, decodedMappings, type TraceMap } from '@jridgewell/trace-mapping';

const DIRECTIVE = '# sourceMappingURL=';

/** The map that a script names in its last directive, inline or in a file beside it. Null if missing or damaged. */
export async function loadSourceMap(
  file: string,
  text: string,
  readFile: (path: string) => Promise<string | null>,
): Promise<TraceMap | null> {
  const at = text.lastIndexOf(DIRECTIVE);
  const url = at < 0 ? undefined : /^[^\s'"`]+/.exec(text.slice(at + DIRECTIVE.length))?.[0];
  if (!url) return null;
  const inline = url.startsWith('data:');
  const mapFile = inline ? file : posix.join(posix.dirname(file), url);
  if (mapFile.startsWith('../')) return null;
  const json = inline ? Buffer.from(url.slice(url.indexOf(',') + 1), 'base64').toString() : await readFile(mapFile);
  try {
    const map = new AnyMap(json ?? '', mapFile);
    // Mappings are decoded on first use: damage must show here, not later.
    decodedMappings(map);
    return map;
  } catch {
    return null;
  }
}

/** The tracked file that a map's source names: relative to the repository, below `root`, or by a bundler's URL. */
export function trackedSource(source: string, root: string, files: ReadonlySet<string>): string | null {
  const path = source.replace(/^file:\/\//, '').replace(/^[\w-]+:\/\/[^/]*\//, '');
  const relative = posix.normalize(path.startsWith(`${root}/`) ? path.slice(root.length + 1) : path);
  return files.has(relative) ? relative : null;
}
