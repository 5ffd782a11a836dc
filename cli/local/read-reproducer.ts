import { lstat, readdir, readFile as readBytes } from 'node:fs/promises';
import path from 'node:path';
import { LIMITS } from '@/lib/domain/defaults';
import { standaloneReproducer, type RpReproducer } from '@/lib/domain/integrations/rp-issue';
import { Failure } from '../failure';
import { note } from '../output';
import { shown } from './checkout';
import { fileOf, FILES, readFile, type IssueFolder } from './issue-folder';

/** Of the limit of a reproducer, once they are encoded. */
const MAX_SIBLING_FILES_SIZE = LIMITS.reproducer / 2;

/** The files in its folder that a script names, such as an input. They go wherever it goes. */
async function filesBeside(issue: IssueFolder, script: string): Promise<RpReproducer['beside']> {
  const known: string[] = Object.values(FILES);
  const named = (await readdir(issue.path)).filter((name) => !known.includes(name) && script.includes(name));
  const beside: RpReproducer['beside'] = [];
  let room = MAX_SIBLING_FILES_SIZE;

  async function take(name: string): Promise<boolean> {
    const file = path.join(issue.path, name);
    const stats = await lstat(file);
    if (stats.isDirectory()) {
      for (const inner of (await readdir(file)).sort()) if (!(await take(`${name}/${inner}`))) return false;
    } else if (stats.isFile()) {
      if ((room -= stats.size + 4 * name.length + 100) < 0) return false;
      beside.push({ path: name, base64: await readBytes(file, 'base64'), executable: (stats.mode & 0o100) !== 0 });
    }
    return true;
  }

  for (const name of named.sort()) {
    const [taken, roomBefore] = [beside.length, room];
    if (await take(name)) continue;
    [beside.length, room] = [taken, roomBefore];
    note(
      `${shown(path.join(issue.path, name))} is left out: the files beside a reproducer may have ${MAX_SIBLING_FILES_SIZE / 1024} KB.`,
    );
  }
  return beside;
}

export async function savedReproducer(issue: IssueFolder): Promise<string> {
  const script = await readFile(issue, 'reproducer', LIMITS.reproducer);
  if (script === null) throw new Failure('notFound', `missing reproducer ${fileOf(issue, 'reproducer')}`);
  if (script.trim() === '') throw new Failure('usage', `${fileOf(issue, 'reproducer')} is empty.`);
  return script;
}

/** The issue's reproducer as one script that runs from the root of any worktree. */
export async function runnableReproducer(issue: IssueFolder, saved?: string): Promise<string> {
  const script = saved ?? (await savedReproducer(issue));
  const beside = saved === undefined ? await filesBeside(issue, script) : [];
  return standaloneReproducer({ slug: issue.slug, home: issue.checkout.home, script, beside });
}
