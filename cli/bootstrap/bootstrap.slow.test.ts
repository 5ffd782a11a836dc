import { scratchFolder, writeFiles } from '@/test/support/scratch';
import { execa } from 'execa';
import { cpSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { inRoot } from './paths.js';

/** A clone of a tiny project that starts through the real bootstrap. Its one dependency is a local tarball. */
async function tinyClone() {
  // esbuild comes from the folder above, so that the clone has nothing to download.
  const parent = scratchFolder();
  symlinkSync(inRoot('node_modules'), path.join(parent, 'node_modules'));
  const root = path.join(parent, 'clone');
  writeFiles(root, {
    'package.json': JSON.stringify({ type: 'module', devDependencies: { greeting: 'file:greeting-1.0.0.tgz' } }),
    'greeting/package.json': JSON.stringify({ name: 'greeting', version: '1.0.0', type: 'module', main: 'index.js' }),
    'greeting/index.js': `export default 'hello';`,
    'cli/main.ts': `import greeting from 'greeting'; import { name } from './names/name'; console.log(greeting, name);`,
    'cli/names/name.ts': `import { readFileSync } from 'node:fs';
      export const name: string = readFileSync(new URL('./name.txt', import.meta.url), 'utf8');`,
    'cli/names/name.txt': 'world',
  });
  for (const entry of ['cli/inquest.js', 'cli/bootstrap']) {
    cpSync(inRoot(entry), path.join(root, entry), { recursive: true });
  }
  await execa('npm', ['pack', './greeting'], { cwd: root });
  await execa('npm', ['install', '--package-lock-only', '--offline'], { cwd: root });

  const env = { NODE_ENV: 'production', npm_config_offline: 'true' };
  const start = () => execa(process.execPath, ['cli/inquest.js'], { cwd: root, env, reject: false });
  return { root, start };
}

describe('the bootstrap', () => {
  it('installs and compiles once for several first starts at once, and not at all for the next', async () => {
    const { start } = await tinyClone();
    const outputs = (await Promise.all([start(), start(), start()])).map(({ stdout }) => stdout);
    for (const output of outputs) expect(output).toContain('hello world');
    expect(outputs.join('\n').match(/^Installing dependencies…$/gm)).toHaveLength(1);
    expect(outputs.join('\n').match(/^Compiling the cli…$/gm)).toHaveLength(1);
    expect((await start()).stdout).toBe('hello world');
  });

  it('compiles again after an edit, and never runs the old code in place of code that does not compile', async () => {
    const { root, start } = await tinyClone();
    await start();
    writeFiles(root, { 'cli/names/name.ts': `export const name = ;` });
    expect(await start()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('cli/names/name.ts:1') });
    writeFiles(root, { 'cli/names/name.ts': `export const name = 'again';` });
    expect((await start()).stdout).toMatch(/^Compiling the cli…\n( {2}.*\n)+hello again$/);
  });

  it('installs what has gone missing, and starts from nothing after an interrupted install', async () => {
    const { root, start } = await tinyClone();
    await start();
    rmSync(path.join(root, 'node_modules/greeting'), { recursive: true });
    expect((await start()).stdout).toMatch(/^Installing dependencies…\n( {2}.*\n)+hello world$/);

    writeFiles(root, { 'dist/installing': '', 'node_modules/greeting/index.js': 'export defa' });
    expect((await start()).stdout).toContain('hello world');
    expect(existsSync(path.join(root, 'dist/installing'))).toBe(false);
  });
});
