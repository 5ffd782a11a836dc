/**
 * The runner works from commits, and a person from files that they may not have committed. A snapshot is a repository
 * of its own that borrows the checkout's objects, so nothing is ever written to the checkout's `.git`.
 */
import { existsSync } from 'node:fs';
import { cp, rm, symlink, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { RP_MANIFEST } from '@/lib/domain/integrations/rp-manifest';
import { withTemporaryFolder } from '@/runner/job/temporary-folder';
import type { Checkout } from './checkout';
import { git, pathsIn } from './git';

/** Never part of the project, even where nothing tells git to ignore it. */
const EXCLUDED_PATHS = /(?:^|\/)(?:\.rp|node_modules|\.venv|__pycache__)\/|\.proof\.json$|\/$/;
const RP_STATE = /(?:^|\/)\.rp\//;
const ELSEWHERE = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

export type Snapshot = Awaited<ReturnType<typeof openSnapshot>>;

/** Makes the repository, and gives the path of the checkout's index. */
async function linkRepository({ top, isRepository }: Checkout, store: string): Promise<string | null> {
  const ask = [
    '--show-object-format',
    ...['objects', 'shallow', 'index', 'modules'].flatMap((name) => ['--git-path', name]),
  ];
  const [format = 'sha1', ...paths] = isRepository ? (await git(top, ['rev-parse', ...ask])).split('\n') : [];
  const [objects, shallow, index, modules] = paths.map((one) => path.resolve(top, one));
  await git(store, ['init', '--quiet', '--bare', '--template=', `--object-format=${format}`], { env: ELSEWHERE });
  await writeFile(path.join(store, 'HEAD'), 'ref: refs/heads/checkout\n');
  if (!objects || !shallow || !index) return null;
  await writeFile(path.join(store, 'objects/info/alternates'), `${objects}\n`);
  // The runner takes submodules and LFS content from where the checkout keeps them.
  const kept = [modules ?? '', path.join(objects, '../lfs')].filter((folder) => existsSync(folder));
  for (const folder of kept) await symlink(folder, path.join(store, path.basename(folder)));
  if (existsSync(shallow)) await cp(shallow, path.join(store, 'shallow'));
  const tags = await git(top, ['for-each-ref', '--format=%(objectname) %(refname)', 'refs/tags']);
  await writeFile(path.join(store, 'packed-refs'), tags);
  return index;
}

async function openSnapshot(checkout: Checkout, store: string) {
  const { top, home, head, isRepository } = checkout;
  const ownIndex = await linkRepository(checkout, store);
  const index = path.join(store, 'index');
  const env = {
    GIT_INDEX_FILE: index,
    GIT_OBJECT_DIRECTORY: path.join(store, 'objects'),
    ...(!isRepository && { GIT_DIR: store, GIT_WORK_TREE: top }),
  };
  const run = (args: string[], input?: string) => git(top, args, { env, input });

  async function resetIndex(): Promise<void> {
    // With its time, by which git knows which entries it must not take on trust.
    if (ownIndex && existsSync(ownIndex)) await cp(ownIndex, index, { preserveTimestamps: true });
    else await rm(index, { force: true });
  }

  /** The tree of the tracked files as they are now, with these untracked ones. */
  async function treeWith(untracked: string[]): Promise<string> {
    await resetIndex();
    const modified = pathsIn(await run(['ls-files', '-z', '--modified'])).filter((file) => !RP_STATE.test(file));
    const paths = [...modified, ...untracked].map((file) => `${file}\0`).join('');
    await run(['update-index', '--no-split-index', '--add', '--remove', '--replace', '-z', '--stdin'], paths);
    return (await run(['write-tree'])).trim();
  }

  /** A commit of the working tree: HEAD itself if nothing differs from that. */
  async function commitWorkingTree(leftOut: string[] = []): Promise<string> {
    await resetIndex();
    const manifest = path.join(home, RP_MANIFEST);
    const untracked = pathsIn(await run(['ls-files', '-z', '--others', '--exclude-standard'])).filter(
      (file) => !EXCLUDED_PATHS.test(file) && !leftOut.includes(path.join(top, file)),
    );
    const tree = await treeWith([...untracked, ...(existsSync(path.join(top, manifest)) ? [manifest] : [])]);
    if (head && (await run(['diff-tree', '-r', '--name-only', head, tree])) === '') return head;

    // Dated as its parent, so that the same files always give the same commit, and findings about it can be kept.
    const date = head ? (await run(['rev-list', '-1', '--timestamp', head])).split(' ')[0] : '0';
    const person = `Inquest <inquest@localhost> ${date} +0000`;
    const header = [`tree ${tree}`, ...(head ? [`parent ${head}`] : []), `author ${person}`, `committer ${person}`];
    const object = `${header.join('\n')}\n\nUncommitted changes\n`;
    return (await run(['hash-object', '-t', 'commit', '-w', '--stdin'], object)).trim();
  }

  /** Makes a commit the one that the runner works from. */
  const choose = (commit: string) => writeFile(path.join(store, 'refs/heads/checkout'), `${commit}\n`);

  /** Keeps the tags that could have been there at a commit: those of its history, and older ones of other branches. */
  async function dropTagsAfter(commit: string, hidden: string): Promise<void> {
    const now = Number((await run(['rev-list', '-1', '--timestamp', commit])).split(' ')[0]);
    const format = '--format=%(objectname) %(refname) %(committerdate:unix)%(*committerdate:unix)';
    const tags = async (filter: string) =>
      (await run(['for-each-ref', format, filter, 'refs/tags'])).split('\n').map((line) => line.split(' '));
    const merged = new Set((await tags(`--merged=${commit}`)).map(([, name]) => name));
    const kept = (await tags(`--no-contains=${hidden}`)).filter(
      ([id, name, time]) => id && (merged.has(name) || Number(time) < now),
    );
    await writeFile(path.join(store, 'packed-refs'), kept.map(([id, name]) => `${id} ${name}\n`).join(''));
  }
  return { path: store, treeWith, commitWorkingTree, choose, dropTagsAfter };
}

export const withSnapshot = <T>(checkout: Checkout, work: (snapshot: Snapshot) => Promise<T>) =>
  withTemporaryFolder('snapshot', async (store) => work(await openSnapshot(checkout, store)));
