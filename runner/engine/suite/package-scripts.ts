import { posix } from 'node:path';
import { ecosystemsWith } from '@/runner/ecosystems';
import type { PackageScripts } from '@/runner/ecosystems/kit/guards/commands';

/**
 * The scripts of the first manifest that a working folder has, with the folder whose programs they find on their path.
 * `readFile` takes a path from the repository's root.
 */
export async function readPackageScripts(
  workdir: string,
  readFile: (path: string) => Promise<string | null>,
): Promise<(PackageScripts & { bin?: string }) | null> {
  for (const { guards, project } of ecosystemsWith('guards')) {
    if (!guards.scripts) continue;
    const text = await readFile(posix.join(workdir, guards.scripts.manifest));
    if (text !== null) return { ...guards.scripts.read(text), bin: project?.commands?.projectBin };
  }
  return null;
}
