import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { errorCode } from './messages.js';

const POLL_MS = 100;

/**
 * Names a running process, or gives null. On Linux the name includes its start time: process ids repeat, and in a
 * restarted container they nearly always do.
 * @param {number} pid
 */
function identify(pid) {
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0) && `${pid}`;
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? null : `${pid}-${fields[19]}`;
  } catch (error) {
    return errorCode(error) === 'EPERM' ? `${pid}` : null;
  }
}

/**
 * Leaves this process's mark in a folder.
 * @param {string} folder
 */
export function hold(folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, `${identify(process.pid)}`), '');
}

/**
 * The ids of the running processes that hold a folder. Clears the marks of those that have ended.
 * @param {string} folder
 */
export function holders(folder) {
  mkdirSync(folder, { recursive: true });
  return readdirSync(folder).flatMap((mark) => {
    const pid = Number.parseInt(mark);
    if (identify(pid) === mark) return [pid];
    rmSync(path.join(folder, mark), { force: true });
    return [];
  });
}

/**
 * Takes a lock if no running process has it, and gives the function that releases it. A lock is a folder with one
 * holder. Renaming onto a folder succeeds only while it is empty, so two processes never both take over a stale lock.
 * @param {string} lock
 */
export function tryLock(lock) {
  if (holders(lock).length > 0) return null;
  const claim = `${lock}.${process.pid}`;
  try {
    hold(claim);
    renameSync(claim, lock);
    return () => rmSync(path.join(lock, `${identify(process.pid)}`), { force: true });
  } catch (error) {
    rmSync(claim, { recursive: true, force: true });
    if (errorCode(error) === 'ENOTEMPTY' || errorCode(error) === 'EEXIST') return null;
    throw error;
  }
}

/**
 * @template T
 * @param {string} lock
 * @param {() => void} onWait Called once, if another process has the lock.
 * @param {() => Promise<T>} work
 */
export async function withLock(lock, onWait, work) {
  let release = tryLock(lock);
  if (!release) onWait();
  while (!release) release = await delay(POLL_MS).then(() => tryLock(lock));
  try {
    return await work();
  } finally {
    release();
  }
}
