/** Results on the base commit that later jobs of the project may use again. No command can reach their folder. */
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sha256 } from './dependencies/cache-key';
import type { JobEnvironment } from './job-environment';
import { usedAt } from './job-folder';

/** Unpinned dependencies, and the date itself, can change a result. */
const KEPT_MS = 6 * 3_600_000;

export interface KeptResults {
  /** Null unless a job with the same commit, settings, secrets and toolchains kept one lately. */
  read<T>(name: string): Promise<T | null>;
  write(name: string, value: unknown): Promise<void>;
}

export function createKeptResults({
  folders,
  base,
  config,
  secrets,
  sandbox,
  toolchainPath,
}: JobEnvironment): KeptResults {
  const folder = join(folders.project, 'results');
  const terms = [process.version, sandbox.kind, toolchainPath, base, config, secrets];
  const fileOf = (name: string) => join(folder, sha256(JSON.stringify([name, terms])));
  const isOld = async (file: string) => Date.now() - (await usedAt(file)) > KEPT_MS;
  return {
    async read<T>(name: string) {
      // With no sandbox, a patch's code could have written it.
      if (sandbox.kind === 'none' || (await isOld(fileOf(name)))) return null;
      return readFile(fileOf(name), 'utf8')
        .then((text) => JSON.parse(text) as T)
        .catch(() => null);
    },
    async write(name, value) {
      await mkdir(folder, { recursive: true });
      for (const file of (await readdir(folder)).map((entry) => join(folder, entry)))
        if (await isOld(file)) await rm(file, { force: true });
      const draft = join(folder, randomUUID());
      await writeFile(draft, JSON.stringify(value));
      await rename(draft, fileOf(name));
    },
  };
}
