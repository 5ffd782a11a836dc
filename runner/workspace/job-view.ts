import { realpath, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { JobRepository } from '../git/job-repository';
import { conceal, showAlso, showToolchains } from '../sandbox/host-view';
import { isWithin } from '../sandbox/paths';
import { SANDBOX_USER, type Mount, type Sandbox } from '../sandbox/types';
import type { Folders } from './job-folder';
import type { JobEnvironment } from './job-environment';

/** Where things are inside the sandbox, the same for every checkout, since installed packages remember their path. */
export const INSIDE = {
  root: '/inquest/repo',
  home: '/inquest/home',
  scratch: '/inquest/scratch',
  tools: '/inquest/tools',
  downloads: '/inquest/downloads',
  objects: '/inquest/objects',
};

/** What a job's commands see beside their checkout: the host's programs, an account, and the repository's history. */
export async function viewForJob(
  sandbox: Sandbox,
  git: JobRepository,
  folders: Folders,
  toolchainPath: string[],
): Promise<Pick<JobEnvironment, 'mounts' | 'objectFolders'>> {
  const objects = [git.mirror, git.path].map((folder) => join(folder, 'objects'));
  if (sandbox.kind === 'none') return { mounts: [], objectFolders: objects };

  const { id, name } = SANDBOX_USER;
  const accounts = {
    passwd: `${name}:x:${id}:${id}::${INSIDE.home}:/bin/sh\nnobody:x:65534:65534::/:/bin/false\n`,
    group: `${name}:x:${id}:\nnogroup:x:65534:\n`,
  };
  const own: Mount[] = objects.map((from, index) => ({ type: 'read', from, at: `${INSIDE.objects}/${index}` }));
  const objectFolders = own.map(({ at }) => at);
  for (const [file, content] of Object.entries(accounts)) {
    await writeFile(join(folders.job, file), content);
    own.push({ type: 'read', from: join(folders.job, file), at: `/etc/${file}`, file: true });
  }

  // On hosts with systemd-resolved, /etc/resolv.conf is a link into /run.
  const resolver = showAlso(sandbox.hostMounts, [await realpath('/etc/resolv.conf').catch(() => '/etc')]);
  const privateFolders = [folders.data, resolve(process.env.INQUEST_DATA_DIR ?? folders.data), homedir()];
  const covers = conceal(sandbox.hostMounts, [...new Set(privateFolders)]).filter(
    ({ at }) => !isWithin(at, process.execPath),
  );
  const shown = [...sandbox.hostMounts, ...resolver, ...covers];
  return { mounts: [...shown, ...showToolchains(shown, toolchainPath), ...own], objectFolders };
}
