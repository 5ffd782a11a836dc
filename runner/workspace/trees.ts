import { remember } from '@/runner/job/remember';
import { decodeText } from '@/lib/domain/text/decode-text';
import { localGit, type JobRepository } from '../git/job-repository';
import { listTree, readBlob } from '../git/read-tree';
import { listGitlinks } from '../git/submodules';
import { sourcesOf } from '../ecosystems/kit/project/sources';

export type Trees = ReturnType<typeof createTrees>;

/** Reads commits and trees, which must be given by their ids. A search reads the same manifests over and over. */
export function createTrees(repository: JobRepository) {
  const list = remember(4, (tree: string) => listTree(repository, tree));
  /** Of a blob's id, or of `COMMIT:PATH`. Empty if there is none. */
  const bytes = async (name: string) => (await readBlob(repository, name)) ?? Buffer.alloc(0);
  const text = remember(64, async (blob: string) => decodeText(await bytes(blob)));
  async function sources(tree: string, folder: string) {
    const files = await list(tree);
    return sourcesOf([...files.keys()], (path) => text(files.get(path)?.blob ?? ''), folder);
  }
  /** As in 2024-12-31. */
  const dayOf = async (commit: string) =>
    String(await localGit(repository, ['log', '-1', '--format=%cs', commit])).trim();
  /** Each one's path and commit. */
  const submodules = async (tree: string) =>
    (await list(tree)).has('.gitmodules') ? [...(await listGitlinks(repository, tree))] : [];
  return { submodules, dayOf, list, bytes, text, sources };
}
