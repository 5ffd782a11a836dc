import { remember } from '@/runner/job/remember';
import { decodeText } from '@/lib/domain/text/decode-text';
import type { JobRepository } from '../git/job-repository';
import { listTree, readBlob, type TreeFiles } from '../git/read-tree';
import type { Sources } from '../ecosystems/kit/project/capability';
import { sourcesOf } from '../ecosystems/kit/project/sources';

/** Reads commits and trees, which must be given by their ids. A search reads the same manifests over and over. */
export interface Trees {
  list(tree: string): Promise<TreeFiles>;
  /** Of a blob's id, or of `COMMIT:PATH`. Empty if there is none. */
  bytes(name: string): Promise<Buffer>;
  text(blob: string): Promise<string>;
  sources(tree: string, folder: string): Promise<Sources>;
}

export function createTrees(repository: JobRepository): Trees {
  const list = remember(4, (tree: string) => listTree(repository, tree));
  const bytes = async (name: string) => (await readBlob(repository, name)) ?? Buffer.alloc(0);
  const text = remember(64, async (blob: string) => decodeText(await bytes(blob)));
  return {
    list,
    bytes,
    text,
    async sources(tree, folder) {
      const files = await list(tree);
      return sourcesOf([...files.keys()], (path) => text(files.get(path)?.blob ?? ''), folder);
    },
  };
}
