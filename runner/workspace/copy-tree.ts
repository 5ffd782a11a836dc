import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Copies what is in one folder into another. It asks for a clone, which costs next to nothing on file systems that have them. */
export async function copyTree(from: string, to: string): Promise<void> {
  const flags = process.platform === 'darwin' ? ['-Rpc'] : ['-a', '--reflink=auto'];
  await promisify(execFile)('cp', [...flags, `${from}/.`, to]);
}
