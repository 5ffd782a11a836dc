/** Gives git a project's credential for one command: never by a URL or an argument, which any user can list. */
import { randomUUID } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { GitCredential } from '@/lib/contracts/job';
import { quote } from '../sandbox/shell';

export interface Access {
  credential: GitCredential;
  /** Outlives the job. A server's host key is remembered there. */
  projectFolder: string;
}

interface GitSettings {
  config: string[];
  env: Record<string, string>;
}

/** `printf` is built into the shell, so the token is no process's argument. */
const HELPER = `!f() { test "$1" != get || printf 'username=%s\\npassword=%s\\n' "$INQUEST_GIT_USERNAME" "$INQUEST_GIT_TOKEN"; }; f`;

/** The empty helper drops the host's own, one of which would store the token. Ours answers no host that git is redirected to. */
const tokenSettings = (url: string, username: string, token: string): GitSettings => ({
  config: ['-c', 'credential.helper=', '-c', `credential.${new URL(url).origin}.helper=${HELPER}`],
  env: { INQUEST_GIT_USERNAME: username, INQUEST_GIT_TOKEN: token },
});

/** ssh splits a path at spaces and expands its `%`. */
const sshPath = (path: string) => JSON.stringify(path.replaceAll('%', '%%'));

function keySettings(keyFile: string, hostsFile: string, pinned: boolean): GitSettings {
  const options = [
    `IdentityFile=${sshPath(keyFile)}`,
    `UserKnownHostsFile=${sshPath(hostsFile)}`,
    `StrictHostKeyChecking=${pinned ? 'yes' : 'accept-new'}`,
    // A shared connection may have been opened with another key.
    ...['IdentitiesOnly=yes', 'IdentityAgent=none', 'BatchMode=yes', 'ControlPath=none'],
  ];
  const command = ['ssh', ...options.flatMap((option) => ['-o', option])].map(quote).join(' ');
  return { config: [], env: { GIT_SSH_COMMAND: command, GIT_SSH_VARIANT: 'ssh' } };
}

/** `folder` is one that no sandbox shows. A key lies there only while `run` lasts. */
export async function withCredential<T>(
  access: Access | undefined,
  { url, folder }: { url: string; folder: string },
  run: (settings: GitSettings) => Promise<T>,
): Promise<T> {
  if (!access) return run({ config: [], env: {} });
  const { credential, projectFolder } = access;
  if (credential.kind === 'token') return run(tokenSettings(url, credential.username, credential.token));

  const own = join(folder, `ssh-${randomUUID()}`);
  const pinned = credential.knownHosts !== '';
  const [keyFile, hostsFile] = [join(own, 'key'), join(pinned ? own : projectFolder, 'known_hosts')];
  await mkdir(own, { mode: 0o700 });
  try {
    await writeFile(keyFile, credential.privateKey, { mode: 0o600 });
    if (pinned) await writeFile(hostsFile, `${credential.knownHosts}\n`);
    return await run(keySettings(keyFile, hostsFile, pinned));
  } finally {
    await rm(own, { recursive: true, force: true });
  }
}

/** What must never show in a log. */
export const secretsOf = (credential: GitCredential | undefined) =>
  credential ? [credential.kind === 'token' ? credential.token : credential.privateKey] : [];
