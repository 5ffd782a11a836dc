import { scratchFolder } from '@/test/support/scratch';
import { execa } from 'execa';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { holders, tryLock } from './lock.js';

const LOCK_MODULE = new URL('./lock.js', import.meta.url).href;

function runWithLocks(folder: string, code: string) {
  const script = `import fs from 'node:fs'; import { tryLock, withLock } from '${LOCK_MODULE}'; ${code}`;
  return execa(process.execPath, ['--input-type=module', '-e', script], { cwd: folder, reject: false });
}

describe('a lock', () => {
  it('has one holder until it is released', () => {
    const lock = path.join(scratchFolder(), 'lock');
    const release = tryLock(lock);
    expect(tryLock(lock)).toBeNull();
    expect(holders(lock)).toEqual([process.pid]);
    release();
    expect(tryLock(lock)).not.toBeNull();
  });

  it('is free again once its holder is killed', async () => {
    const folder = scratchFolder();
    const holder = runWithLocks(folder, `tryLock('lock'); console.log('held'); process.stdin.resume();`);
    await once(holder.stdout, 'data');
    expect(tryLock(path.join(folder, 'lock'))).toBeNull();
    holder.kill('SIGKILL');
    await holder;
    expect(tryLock(path.join(folder, 'lock'))).not.toBeNull();
  });

  it('is not held by a later process that got the same id', () => {
    const folder = scratchFolder({ [`lock/${process.pid}-1`]: '' });
    expect(tryLock(path.join(folder, 'lock'))).not.toBeNull();
  });

  it('loses no update among processes that race for it, starting from a stale one', async () => {
    const folder = scratchFolder({ count: '0', 'lock/4194305-1': '' });
    const increment = `for (let i = 0; i < 25; i++) await withLock('lock', () => {}, async () => {
      const count = Number(await fs.promises.readFile('count', 'utf8'));
      await fs.promises.writeFile('count', String(count + 1));
    });`;
    await Promise.all([1, 2, 3, 4].map(() => runWithLocks(folder, increment)));
    expect(readFileSync(path.join(folder, 'count'), 'utf8')).toBe('100');
  });
});
