import { existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '@/test/support/repository';
import { seedSet } from './seed';

function folderWith(...paths) {
  const folder = realpathSync(temporaryFolder());
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), 'first');
  }
  return folder;
}

it('copies the stores of a set and nothing else, and no write to the copy reaches the original', async () => {
  const paths = ['home/.m2/repository/a.jar', 'repo/app/target/a.rlib', 'home/.mavenrc', 'repo/node_modules/a.js'];
  const [from, to] = [folderWith(...paths), folderWith()];
  expect(await seedSet(from, to, 'app')).toBe(true);
  expect(paths.map((path) => existsSync(join(to, path)))).toEqual([true, true, false, false]);
  writeFileSync(join(to, paths[0]), 'second');
  expect(readFileSync(join(from, paths[0]), 'utf8')).toBe('first');
});

it('follows no link that a set-up left on the way to a store', async () => {
  const [from, to, outside] = [folderWith('home/tool'), folderWith(), folderWith('repository/private')];
  symlinkSync(outside, join(from, 'home/.m2'));
  expect([await seedSet(from, to, '.'), existsSync(join(to, 'home'))]).toEqual([false, false]);
});
