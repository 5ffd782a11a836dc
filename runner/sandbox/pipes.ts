import { execFile } from 'node:child_process';
import { constants, openSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { withTemporaryFolder } from '../job/temporary-folder';

export interface Pipe {
  read: number;
  write: number;
}

/** Making pipes takes a process, so they are made many at a time. */
const BATCH = 24;
const spare: Pipe[] = [];
let making: Promise<void> | null = null;

/** Real pipes. What Node gives a child are sockets, on which `echo failed > /dev/stderr` is an error. */
export async function takePipes(): Promise<[Pipe, Pipe, Pipe]> {
  while (spare.length < 3) await (making ??= withTemporaryFolder('pipes', makePipes).finally(() => (making = null)));
  return spare.splice(0, 3) as [Pipe, Pipe, Pipe];
}

async function makePipes(folder: string): Promise<void> {
  const paths = Array.from({ length: BATCH }, (_, index) => join(folder, String(index)));
  await promisify(execFile)('mkfifo', paths);
  for (const path of paths) {
    const read = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    spare.push({ read, write: openSync(path, constants.O_WRONLY) });
  }
}
