import type { Location } from '@/lib/contracts/evidence';
import type { CodeLine } from '../code-lines';
import type { Signal } from './signal';

/** A link to lines of a file, as GitHub, GitLab and Gitea write one: a version, a path, the first line and the last. */
const LINK =
  /\/(?:blob|src\/(?:commit|branch|tag))\/(\w[\w.-]{0,99})(\/[^\s#?]{1,300})(?:\?[\w=&]{0,60})?#L(\d{1,7})(?:C\d+)?(?:-L?(\d{1,7}))?/g;
const MAX_LINKS = 10;
const MAX_LINES = 200;
/** People often link to a function's first line, or to the comment over what they mean. */
const LINES_BELOW = 2;

/** Null if the repository has no such version, or that has no such file. */
export type ReadVersion = (version: string, file: string) => Promise<string | null>;

/** Lines have moved since the linked version, so each is found by its text: of several, the nearest. */
function linesToday(own: readonly CodeLine[], numbers: readonly number[], then: string | null): Location[] {
  if (then === null) return own.filter(({ line }) => numbers.includes(line));
  const texts = then.split('\n');
  return numbers.flatMap((number) =>
    own
      .filter(({ text }) => text.trim() === texts[number - 1]?.trim())
      .sort((a, b) => Math.abs(a.line - number) - Math.abs(b.line - number))
      .slice(0, 1),
  );
}

/** The lines that a text links to. The more lines a link takes in, the less each of them counts. */
export async function linkSignal(lines: readonly CodeLine[], text: string, read: ReadVersion): Promise<Signal> {
  const signal: Signal = [];
  for (const [, version = '', path = '', first, last = first] of [...text.matchAll(LINK)].slice(0, MAX_LINKS)) {
    // A branch's name may have slashes, so a file is known by the path's end.
    const [file] = lines
      .flatMap(({ file }) => (path.endsWith(`/${file}`) ? file : []))
      .sort((a, b) => b.length - a.length);
    if (!file) continue;
    const then = await read(version, file);
    // A commit that is not here is another repository's.
    if (then === null && /^[0-9a-f]{7,}$/.test(version)) continue;
    const own = lines.filter((line) => line.file === file);
    const length = Math.min(Number(last) - Number(first) + 1, MAX_LINES);
    const from = (count: number) =>
      linesToday(
        own,
        Array.from({ length: count }, (_, at) => Number(first) + at),
        then,
      );
    const exact = from(length);
    const found = exact.length > 0 ? exact : from(length + LINES_BELOW);
    const reason = `The issue links to ${exact.length > 0 ? 'this line' : 'the code above this line'}.`;
    for (const at of found) signal.push({ at, weight: 1 / found.length, reason });
  }
  return signal;
}
