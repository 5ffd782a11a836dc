/** The versions of a toolchain that are installed on the runner. */
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { coerce } from 'semver';
import type { Install, ToolchainVersions } from '@/runner/ecosystems/kit/project/versions';
import { remember } from '@/runner/job/remember';

/** Where the version managers keep the programs of a version. */
const BINS = ['bin', 'installation/bin', 'go/bin', 'Contents/Home/bin'];

/** By the program's time too, so that an upgrade in place is seen. In `/`, where no project's file picks a version. */
const askVersion = remember(200, async (...[program, argument]: [string, string, changedAt: string]) => {
  const { stdout, stderr } = await promisify(execFile)(program, [argument], { cwd: '/', timeout: 30_000 });
  return stdout || stderr;
});

async function installAt(bin: string, [program, argument]: ToolchainVersions['ask']): Promise<Install | null> {
  try {
    const path = join(bin, program);
    const said = await askVersion(path, argument, String((await stat(path)).mtimeMs));
    const version = coerce(/\d+(?:\.\d+)+|\d+\s*$/.exec(said)?.[0])?.version;
    return version ? { version, said, bin } : null;
  } catch {
    return null;
  }
}

const installsAt = async (bins: string[], { ask }: ToolchainVersions) =>
  (await Promise.all([...new Set(bins)].map((bin) => installAt(bin, ask)))).filter((install) => install !== null);

/** Such a program picks a version by the project's files, and fails if that one is missing. */
export const isLauncher = (bin: string, { launcher }: ToolchainVersions) =>
  basename(bin) === 'shims' || (launcher !== undefined && existsSync(join(bin, launcher)));

/** The one that a command would find on this PATH. */
export async function installAtHand(versions: ToolchainVersions, path: string[]): Promise<Install | null> {
  const bin = path.find((folder) => existsSync(join(folder, versions.ask[0])));
  return bin ? installAt(bin, versions.ask) : null;
}

/** Those of the version managers, and those further down the PATH. */
export async function findInstalls(versions: ToolchainVersions, path: string[], env = process.env) {
  const home = env.HOME ?? homedir();
  const managers = [env.ASDF_DATA_DIR ?? join(home, '.asdf'), env.MISE_DATA_DIR ?? join(home, '.local/share/mise')];
  const folders = [
    ...versions.folders(env, home),
    ...managers.flatMap((manager) => versions.plugins.map((plugin) => join(manager, 'installs', plugin))),
  ];
  const realBin = async (bin: string) => {
    const program = await realpath(join(bin, versions.ask[0])).catch(() => null);
    // The link of a virtual environment leads to an interpreter that is listed by itself, or is the system's.
    return program && existsSync(join(dirname(program), versions.ask[0])) ? [dirname(program)] : [];
  };
  const bins: string[] = [];
  for (const folder of folders) {
    for (const name of await readdir(folder).catch(() => [])) bins.push(...BINS.map((bin) => join(folder, name, bin)));
  }
  const real = (await Promise.all([...bins, ...path.filter((bin) => !isLauncher(bin, versions))].map(realBin))).flat();
  return installsAt(
    real.filter((bin) => !isLauncher(bin, versions)),
    versions,
  );
}
