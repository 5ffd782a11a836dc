/** A submodule's URL is the repository's text. This decides where it may lead, and with whose credentials. */
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isLocalRepository, repoUrlProblem, transportOf } from '@/lib/domain/projects/repository';
import { unlessThrown } from '../job/unless-thrown';

export interface Address {
  url: string;
  /** Reached with no credential, neither the project's nor the runner's. */
  anonymous: boolean;
}

const WITH_SCHEME = /^([a-z]+:\/\/(?:[^/@]*@)?([^/:@]+|\[[^\]/]+\])(?::\d+)?\/)(.*)$/i;
const SCP_LIKE = /^((?:[^/@]+@)?([^/:@]+):)(.*)$/;

/** `server` is all that stands before the path, so no path can change it. */
function split(url: string) {
  const [, server, host, path] = WITH_SCHEME.exec(url) ?? (url.includes('://') ? [] : SCP_LIKE.exec(url)) ?? [];
  return server && host && path ? { server, host: host.toLowerCase(), path } : null;
}

/** Of a local repository: its top folder. */
export const folderOf = (url: string) =>
  unlessThrown(() => posix.resolve(url.startsWith('/') ? url : fileURLToPath(url)).replace(/\/\.git$/, ''));

/** As git does it: `../lib` is the repository beside the parent. */
function resolve(parent: string, written: string): string | undefined {
  if (!/^\.\.?\//.test(written)) return written;
  if (isLocalRepository(parent)) return posix.join(folderOf(parent) ?? '/', written);
  const { server, path = '' } = split(parent) ?? {};
  const joined = posix.join(path, written);
  return server && !joined.startsWith('..') ? server + joined : undefined;
}

/** Where a submodule is looked for, in order. Empty if its URL leads nowhere that it may. */
export function submoduleAddresses(parent: Address, written: string): Address[] {
  const url = resolve(parent.url, written);
  if (!url || repoUrlProblem(url)) return [];
  if (isLocalRepository(url)) {
    const [own, wanted] = [isLocalRepository(parent.url) ? folderOf(parent.url) : null, folderOf(url)];
    return own && wanted && posix.dirname(own) === posix.dirname(wanted) ? [{ url: wanted, anonymous: false }] : [];
  }

  const [own, wanted] = [isLocalRepository(parent.url) ? null : split(parent.url), split(url)];
  if (!wanted) return [];
  if (own?.server === wanted.server) return [{ url, anonymous: parent.anonymous }];
  const path = wanted.path.replace(/^\/+/, '');
  const isHttp = transportOf(url) === 'http';
  const open = { url: isHttp ? url : `https://${wanted.host}/${path}`, anonymous: true };
  // A forge serves each repository over both SSH and HTTP, and only the parent's way is known to let the runner in.
  const isOtherWayIn = own?.host === wanted.host && transportOf(url) !== transportOf(parent.url);
  const all = isOtherWayIn ? [{ url: own.server + path, anonymous: parent.anonymous }, open] : [open];
  return all.filter((address) => !repoUrlProblem(address.url));
}
