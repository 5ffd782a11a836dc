/** Reads what changed between two commits with a fixed number of git processes, however many files it is. */
import { randomUUID } from 'node:crypto';
import type { Repository } from '@/runner/git/repository';
import { hunksOf, type Hunk } from './hunks';

/** A file as one commit has it. */
export interface Version {
  path: string;
  /** Null if the commit has no such file. */
  blob: string | null;
}

export interface Change {
  before: Version;
  after: Version;
}

const DIFF = ['diff', '--find-renames', '--no-abbrev'];
const RAW_ENTRY = /:(\d+) (\d+) (\w+) (\w+) (?:R\d+\0([^\0]+)|[A-Z])\0([^\0]+)\0/g;
/** Regular files, or nothing. Links and submodules hold no lines. */
const FILE_MODE = /^(?:100|000)/;

const blobOf = (id: string) => (/^0+$/.test(id) ? null : id);

export async function changesBetween(repository: Repository, from: string, to: string): Promise<Change[]> {
  const listing = await repository.git([...DIFF, '--raw', '-z', from, to]);
  return [...listing.matchAll(RAW_ENTRY)].flatMap(
    ([, oldMode = '', newMode = '', old = '', now = '', oldPath, path = '']) =>
      FILE_MODE.test(oldMode) && FILE_MODE.test(newMode)
        ? { before: { path: oldPath ?? path, blob: blobOf(old) }, after: { path, blob: blobOf(now) } }
        : [],
  );
}

/** A way to look up the hunks of each of these changes. A binary file has none. */
export async function readHunks(
  repository: Repository,
  from: string,
  to: string,
  changes: readonly Change[],
): Promise<(change: Change) => Hunk[]> {
  const paths = new Set(
    changes.flatMap(({ before, after }) => [`:(literal)${before.path}`, `:(literal)${after.path}`]),
  );
  const diff =
    paths.size > 0
      ? await repository.git([...DIFF, '--full-index', '--unified=0', '--histogram', from, to, '--', ...paths])
      : '';
  // Blob ids name a section more surely than its paths, which git may quote.
  const byBlobs = new Map<string, Hunk[]>();
  for (const section of diff.split('\nindex ').slice(1)) {
    const [, old = '', now = ''] = /^(\w+)\.\.(\w+)/.exec(section) ?? [];
    byBlobs.set(`${blobOf(old)}..${blobOf(now)}`, hunksOf(section));
  }
  return ({ before, after }) => byBlobs.get(`${before.blob}..${after.blob}`) ?? [];
}

/** The text of each blob, with its bytes taken as UTF-8 whatever they are. */
export async function readBlobs(repository: Repository, blobs: readonly string[]): Promise<Map<string, string>> {
  const boundary = randomUUID();
  const output = await repository.git(['cat-file', `--batch=${boundary}`], {
    input: blobs.map((blob) => `${blob}\n`).join(''),
  });
  const texts = output.split(`${boundary}\n`).slice(1);
  return new Map(blobs.map((blob, index) => [blob, texts[index]?.slice(0, -1) ?? '']));
}
