import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { execa } from 'execa';

const DAY_SECONDS = 86_400;

const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;

/** `03-add-tax` becomes "Add tax". */
function subjectOf(folder: string): string {
  const words = folder.replace(/^\d+-/, '').replaceAll('-', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

async function commitOf(folder: string, daysAgo: number): Promise<string> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  const changes = files.map(
    async (file) => `M 100644 inline ${path.relative(folder, file)}\n${data(await readFile(file, 'utf8'))}`,
  );
  const time = Math.floor(Date.now() / 1000) - daysAgo * DAY_SECONDS;
  return [
    `commit refs/heads/main\ncommitter Inquest sample <sample@localhost> ${time} +0000\n`,
    data(subjectOf(path.basename(folder))),
    ...(await Promise.all(changes)),
  ].join('');
}

/** Makes a bare repository in which each folder of `history` is one commit, holding the files that it adds or changes. */
export async function buildRepository(history: string, target: string): Promise<void> {
  if (existsSync(target)) return;
  const folders = (await readdir(history)).sort();
  const commits = await Promise.all(
    folders.map((name, index) => commitOf(path.join(history, name), 3 * (folders.length - index))),
  );
  const draft = `${target}.${randomUUID()}`;
  await mkdir(draft, { recursive: true });
  try {
    await execa('git', ['init', '--quiet', '--bare', '--initial-branch=main', draft]);
    await execa('git', ['--git-dir', draft, 'fast-import', '--quiet'], { input: commits.join('') });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { recursive: true, force: true });
    if (!existsSync(target)) throw error;
  }
}
