import { localGit, type JobRepository } from './job-repository';

/** The files of a commit or tree, by path. Submodules are not among them. */
export type TreeFiles = Map<string, { mode: string; blob: string }>;

export async function listTree(repository: JobRepository, tree: string): Promise<TreeFiles> {
  const listing = await localGit(repository, ['ls-tree', '-r', '-z', '--end-of-options', tree]);
  const entries = listing.toString().matchAll(/(\d+) (\w+) (\w+)\t([^\0]+)\0/g);
  return new Map(
    [...entries]
      .filter(([, , type]) => type === 'blob')
      .map(([, mode = '', , blob = '', path = '']) => [path, { mode, blob }]),
  );
}

/** Null if `name` (a blob's id, or `COMMIT:PATH`) names nothing, or no file. */
export async function readBlob(repository: JobRepository, name: string): Promise<Buffer | null> {
  if (/[\n\0]|:\.\.?\//.test(name)) return null;
  const reply = await localGit(repository, ['cat-file', '--batch'], { input: `${name}\n` });
  const start = reply.indexOf('\n') + 1;
  return /^\w+ blob \d+\n$/.test(reply.toString('utf8', 0, start)) ? reply.subarray(start, -1) : null;
}
