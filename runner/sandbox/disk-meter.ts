import { bytesUsedOn } from './look-inside';
import { runOnHost } from './probe';

const MIN_PAUSE_MS = 2000;
/** So that counting a large checkout takes a small share of the time. */
const PAUSE_PER_COUNT = 20;

/** As root of a user namespace, a plain user reads even the folders that a command has closed to it. */
const AS_OWNER = process.platform === 'linux' && process.getuid?.() !== 0 ? [['unshare', '--map-root-user']] : [];

export async function bytesIn(folders: string[]): Promise<number> {
  for (const prefix of folders.length > 0 ? [...AS_OWNER, []] : []) {
    // A file that goes while it is counted makes du fail, though it still gives a total.
    const { stdout } = await runOnHost([...prefix, 'du', '-skc', '--', ...folders], { stderr: 'ignore' });
    if (stdout) return Number.parseInt(stdout.slice(stdout.lastIndexOf('\n') + 1)) * 1024;
  }
  return 0;
}

/**
 * Tells whether `folders` hold more than `limit` bytes. Counting them is slow, so it is done only when their whole disk
 * has grown by half of what they had left, and now and then, since another's deletions can hide that growth.
 */
export function createDiskMeter(folders: [string, ...string[]], limit: number) {
  let [onDisk, grown, left] = [bytesUsedOn(folders[0]), 0, limit];
  let due = performance.now() + MIN_PAUSE_MS;

  return async function isOver(unlisted: () => number): Promise<boolean> {
    const [before, started] = [onDisk, performance.now()];
    onDisk = bytesUsedOn(folders[0]);
    grown += Math.max(0, onDisk - before);
    if (grown <= left / 2 && started < due) return false;
    [grown, left] = [0, limit - unlisted() - (await bytesIn(folders))];
    due = performance.now() + Math.max(MIN_PAUSE_MS, PAUSE_PER_COUNT * (performance.now() - started));
    return left < 0;
  };
}
