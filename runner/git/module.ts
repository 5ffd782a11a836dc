import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isLocalRepository } from '@/lib/domain/projects/repository';
import { folderOf, type Address } from './submodule-addresses';

/** The project's repository or one of its submodules, as a source of what a tree only points at. */
export interface Module {
  /** From the top of the checkout. It ends in a slash, unless it is the top. */
  prefix: string;
  /** The first is the one from which relative URLs start. */
  addresses: Address[];
  /** Git folders on this machine that hold it. */
  gitFolders: string[];
}

export function moduleAt(prefix: string, addresses: Address[], gitFolders: string[] = []): Module {
  const local = addresses.flatMap(({ url }) => (isLocalRepository(url) && folderOf(url)) || []);
  const own = local.map((folder) => (existsSync(join(folder, '.git')) ? join(folder, '.git') : folder));
  return { prefix, addresses, gitFolders: [...gitFolders, ...own].filter((folder) => existsSync(folder)) };
}
