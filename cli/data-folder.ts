import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { holders, tryLock } from './bootstrap/lock.js';
import { errorCode, Refusal } from './bootstrap/messages.js';

/** Makes a data folder if need be, and keeps it for this process while `work` lasts. `setting` is what names it. */
export async function withDataFolder<T>(folder: string, setting: string, work: () => Promise<T>): Promise<T> {
  const lock = path.join(folder, 'lock');
  let release;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    release = tryLock(lock);
  } catch (error) {
    const cause = errorCode(error) === 'EEXIST' ? 'it is a file' : errorCode(error);
    throw new Refusal(`Cannot write to the data folder ${folder} (${cause}): choose another with ${setting}.`);
  }
  if (release) return work().finally(release);
  const [pid] = holders(lock);
  throw new Refusal(`Process ${pid} is already using ${folder}: stop it, or choose another folder with ${setting}.`);
}
