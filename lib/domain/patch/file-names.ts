/** Works out which file a diff's header means, whichever tool wrote it and whatever prefixes that used. */
import { unquotePath } from './quoting';

export interface Names {
  oldPath: string | null;
  newPath: string | null;
  /** Whether the header has the prefixes `a/` and `b/`, which git expects. */
  prefixed: boolean;
}

export const headerValue = (header: string[], name: string) =>
  header.find((line) => line.startsWith(`${name} `))?.slice(name.length + 1) ?? null;

const withoutTop = (path: string) => path.slice(path.indexOf('/') + 1);

/** The name on a `---` or `+++` line: null for a file that is not there, which `diff -N` dates at the epoch. */
function nameOn(value: string): string | null {
  const [name = '', stamp = ''] = value.replace(/ {1,8}(?=\d{4}-\d\d-\d\d \d\d:\d\d)/, '\t').split('\t');
  const absent = name === '/dev/null' || /^(?:1970-01-01|1969-12-31) \d\d:\d\d:00(?:\.0+)? /.test(stamp);
  return absent ? null : unquotePath(name.replace(/\r$/, ''));
}

/** Unless the file is renamed, the two names on a `diff --git` line are equally long, so spaces in them do no harm. */
function gitNames(value: string): [string, string] {
  const middle = Math.floor(value.length / 2);
  const gap = value[middle] === ' ' ? middle : value.search(/ "?b\/| (?=\S+$)/);
  return [unquotePath(value.slice(0, gap)), unquotePath(value.slice(gap + 1))];
}

/** `a/x b/x`, `x x`, `old/x new/x`, `x.orig x`, `x x.new` and `x /tmp/x` all mean `x`. */
function commonPath(before: string, after: string): string {
  if (before === after) return after;
  if (before.startsWith('/') !== after.startsWith('/')) return after.startsWith('/') ? before : after;
  if (withoutTop(before) === withoutTop(after)) return withoutTop(after);
  if (before.startsWith('a/') && after.startsWith('b/')) return withoutTop(after);
  return after.startsWith(before) ? before : after;
}

export function readNames(header: string[]): Names {
  const [git, minus, plus] = ['diff --git', '---', '+++'].map((name) => headerValue(header, name));
  const from = headerValue(header, 'rename from') ?? headerValue(header, 'copy from');
  const to = headerValue(header, 'rename to') ?? headerValue(header, 'copy to');
  if (from && to) {
    const [oldPath, newPath] = [unquotePath(from), unquotePath(to)];
    return { oldPath, newPath, prefixed: /^"?a\//.test(git ?? '') && git !== `${from} ${to}` };
  }
  const added = minus ? nameOn(minus) === null : headerValue(header, 'new file mode') !== null;
  const removed = plus ? nameOn(plus) === null : headerValue(header, 'deleted file mode') !== null;
  // A side that is dated at the epoch still names its folder, which shows what the other side's prefix is.
  const [before, after] = git ? gitNames(git) : [minus, plus].map((value) => nameOn(value?.split('\t')[0] ?? ''));
  const prefixed = (before ?? 'a/').startsWith('a/') && (after ?? 'b/').startsWith('b/');
  const only = before ?? after ?? '';
  const path = (before && after ? commonPath(before, after) : prefixed ? withoutTop(only) : only).replace(/^\.\//, '');
  return { oldPath: added ? null : path, newPath: removed ? null : path, prefixed };
}
