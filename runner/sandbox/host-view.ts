/** What commands see of the host: its system folders and toolchains, read-only, and nothing private. */
import { accessSync, constants, existsSync, lstatSync, readdirSync, readlinkSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, isAbsolute, join, resolve } from 'node:path';
import { isWithin } from './paths';
import type { Mount, Sandbox, Toolchain } from './types';

const SYSTEM_FOLDERS = ['/usr', '/etc', '/opt', '/bin', '/sbin', '/lib', '/lib32', '/lib64', '/nix/store'];

/** What serves any language. */
const COMMON_TOOLCHAIN: Toolchain = {
  versionManagers: { ASDF_DATA_DIR: '.asdf', MISE_DATA_DIR: '.local/share/mise' },
  privateFolders: ['.local'],
};

export function viewHost(
  env: NodeJS.ProcessEnv,
  ofEcosystems: Toolchain[],
): Pick<Sandbox, 'hostMounts' | 'toolchainEnv'> {
  const home = env.HOME ?? homedir();
  const known = [COMMON_TOOLCHAIN, ...ofEcosystems];
  const privateFolders = known.flatMap((toolchain) => toolchain.privateFolders ?? []).map((name) => join(home, name));
  const named = known
    .flatMap(({ versionManagers = {}, folderVariables = [] }) => [
      ...Object.entries(versionManagers).map(([name, at]) => [name, env[name] ?? join(home, at)]),
      ...folderVariables.map((name) => [name, env[name]]),
    ])
    .filter((entry): entry is [string, string] => existsSync(entry[1] ?? ''));

  const path = [...folderList(env.PATH), dirname(process.execPath)].filter(
    // npm puts the runner's own packages on the PATH; a project must bring its own.
    (folder) => !folder.includes('/node_modules/') && !isWithin(folder, home) && folder !== '/',
  );
  const toolchains = path
    .flatMap((folder) => [folder, realpathSync(folder)])
    .map((folder) => prefixOf(folder, home, privateFolders));
  const visible = [...named.map(([, folder]) => folder), ...toolchains, ...folderList(env.INQUEST_SANDBOX_PATHS)];

  const system = SYSTEM_FOLDERS.filter(existsSync).map(systemMount);
  const shown = [...system, ...showAlso(system, visible)];
  return {
    hostMounts: [...shown, ...privateEntries('/etc', 3), ...privateEntries('/opt', 1)],
    toolchainEnv: { ...Object.fromEntries(named), PATH: [...new Set(path)].join(delimiter) },
  };
}

/** Read-only mounts for those of the host's paths that `mounts` do not show yet. */
export function showAlso(mounts: Mount[], paths: string[]): Mount[] {
  const added: Mount[] = [];
  for (const path of paths.filter(existsSync).toSorted()) {
    if ([...mounts, ...added].some(({ at }) => isWithin(at, path))) continue;
    added.push({ type: 'read', from: path, at: path, file: !lstatSync(realpathSync(path)).isDirectory() });
  }
  return added;
}

/** Mounts for the toolchains with these `bin` folders, where `mounts` do not show them yet. */
export function showToolchains(mounts: Mount[], bins: string[]): Mount[] {
  const hidden = bins.filter((bin) => !mounts.some(({ at }) => isWithin(at, bin)));
  const privateFolders = [join(homedir(), '.local')];
  return showAlso(
    mounts,
    hidden.map((bin) => prefixOf(bin, homedir(), privateFolders)),
  );
}

/** Covers those of the host's folders that `mounts` would show only because they lie in a system folder. */
export function conceal(mounts: Mount[], folders: string[]): Mount[] {
  const isShown = (folder: string) =>
    mounts.some(({ type, at }) => type === 'read' && at !== folder && isWithin(at, folder));
  return folders
    .filter(existsSync)
    .filter(isShown)
    .map((at) => ({ type: 'empty', at }));
}

const folderList = (list = '') =>
  list
    .split(delimiter)
    .filter((folder) => isAbsolute(folder) && existsSync(folder))
    .map((folder) => resolve(folder));

/** A toolchain's `bin` is of no use without the `lib` beside it. */
function prefixOf(folder: string, home: string, privateFolders: string[]): string {
  const prefix = dirname(folder);
  const isPrivate = prefix === '/' || isWithin(prefix, home) || privateFolders.includes(prefix);
  return basename(folder) === 'bin' && !isPrivate && existsSync(join(prefix, 'lib')) ? prefix : folder;
}

const systemMount = (at: string): Mount =>
  lstatSync(at).isSymbolicLink() ? { type: 'link', at, target: readlinkSync(at) } : { type: 'read', at, from: at };

/** Commands have the runner's own access to files, so what it can read and the public cannot is covered. */
function privateEntries(folder: string, depth: number): Mount[] {
  if (depth === 0 || !canRead(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): Mount[] => {
    const at = join(folder, entry.name);
    const stats = entry.isSymbolicLink() ? undefined : lstatSync(at, { throwIfNoEntry: false });
    if (!stats) return [];
    if (stats.mode & constants.S_IROTH) return stats.isDirectory() ? privateEntries(at, depth - 1) : [];
    if (!canRead(at) || stats.size === 0) return [];
    return [stats.isDirectory() ? { type: 'empty', at } : { type: 'read', at, from: '/dev/null', file: true }];
  });
}

function canRead(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}
