import type { JobProject } from '@/lib/contracts/runner-protocol';
import { branchesClash, isFixBranch } from '@/lib/domain/investigation/naming';
import { isLocalRepository, refProblem, repoUrlProblem } from '@/lib/domain/projects/repository';
import { Blocked } from '../job/blocked';
import { withCredential } from './credential';
import { locationOf, type JobRepository } from './job-repository';
import { NO_HELPERS, NO_HOOKS, serveLocally } from './local-remote';
import { gitReason, runGit } from './run-git';

/** The project's repository, as it was when the job began. */
export interface Remote {
  url: string;
  /** Branches and tags, by their full names. */
  refs: Map<string, string>;
  branches: string[];
  /** Null if the repository names none, and none is an obvious choice. */
  defaultBranch: string | null;
}

/** Listing refs is one small request; a transfer may have long pauses while the server packs. */
const SILENT_SECONDS = { 'ls-remote': 45, fetch: 300, push: 300 };
/** Variables by which a git hook or alias that started the runner would point git at its own repository. */
const INHERITED_LOCATION = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|\w*OBJECT_DIRECTOR\w+)$/;

const PROXIES_AND_CERTIFICATES = /^(?:PATH|(?:https?|all|no)_proxy|SSL_CERT_(?:FILE|DIR)|GIT_SSL_CA(?:INFO|PATH))$/i;

const hostEnv = (keep: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => keep(name)));

type Verb = keyof typeof SILENT_SECONDS;

interface Destination {
  url: string;
  /** With neither the project's credential, nor the host's git configuration, `.netrc` or SSH keys. */
  anonymous?: boolean;
  env?: Record<string, string>;
}

/** Uses the host's git configuration, which is where its credential helpers, proxies and SSH settings are. */
export async function reachRemote(
  repository: JobRepository,
  verb: Verb,
  { url, anonymous, args, env }: Destination & { args: string[] },
  localEnv?: NodeJS.Dict<string>,
): Promise<string> {
  const surroundings = anonymous
    ? { ...hostEnv((name) => PROXIES_AND_CERTIFICATES.test(name)), HOME: repository.path, GIT_CONFIG_NOSYSTEM: '1' }
    : hostEnv((name) => !INHERITED_LOCATION.test(name));
  const access = anonymous ? undefined : repository.access;
  const output = await withCredential(access, { url, folder: repository.path }, (auth) =>
    runGit([...auth.config, ...NO_HELPERS, ...NO_HOOKS, ...args], {
      cwd: repository.path,
      signal: repository.signal,
      silentSeconds: SILENT_SECONDS[verb],
      env: {
        ...(localEnv ?? surroundings),
        LC_ALL: 'C',
        GIT_ALLOW_PROTOCOL: localEnv ? 'file' : anonymous ? 'http:https' : 'http:https:ssh:git',
        GIT_TERMINAL_PROMPT: '0',
        GIT_ASKPASS: '',
        SSH_ASKPASS_REQUIRE: 'never',
        GCM_INTERACTIVE: 'never',
        ...locationOf(repository),
        ...env,
        ...auth.env,
      },
    }),
  );
  return output.toString();
}

export async function remoteGit(
  repository: JobRepository,
  verb: Verb,
  { flags, refs, ...destination }: Destination & { flags: string[]; refs: string[] },
): Promise<string> {
  const { url } = destination;
  const local = isLocalRepository(url) ? await serveLocally(repository, verb, url) : null;
  const args = [verb, ...flags, ...(local?.flags ?? []), '--', url, ...refs];
  return reachRemote(repository, verb, { ...destination, args }, local?.env);
}

export async function readRemote(repository: JobRepository, url: string): Promise<Remote> {
  const problem = repoUrlProblem(url);
  if (problem) throw new Blocked(`The repository's address ${problem}. Correct it in the project's settings.`);
  const request = { flags: ['--symref'], url, refs: ['HEAD', 'refs/heads/*', 'refs/tags/*'] };
  const listing = await remoteGit(repository, 'ls-remote', request).catch((error: unknown) => {
    throw unreachable(repository, url, error);
  });
  const refs = parseRefs(listing);
  const branches = [...refs.keys()].flatMap((ref) => /^refs\/heads\/(.+)/.exec(ref)?.[1] ?? []);
  if (branches.length === 0) {
    throw new Blocked(`The repository ${url} is empty: it has no branch. Push a first commit, then try again.`);
  }
  // HEAD names no branch in a clone that is detached, or in a bare repository that was only ever pushed another name.
  const named = /^ref: refs\/heads\/(\S+)\tHEAD$/m.exec(listing)?.[1];
  const own = branches.filter((name) => !isFixBranch(name));
  const candidates = [named, 'main', 'master', own.length === 1 ? own[0] : undefined];
  return { url, refs, branches, defaultBranch: candidates.find((name) => name && branches.includes(name)) ?? null };
}

/** Reads both the output of `ls-remote` and a `packed-refs` file. */
export function parseRefs(listing: string): Map<string, string> {
  const lines = listing.matchAll(/^([0-9a-f]{40,64})[\t ](refs\/(?:heads|tags)\/[^\n^]+)$/gm);
  return new Map([...lines].map(([, sha = '', ref = '']) => [ref, sha]));
}

const CREDENTIAL_ADVICE = {
  none: "Check the address. If the repository is private, give the project a token or a deploy key, or the runner's git credentials for it.",
  token: 'Check the address, and that the token is valid and may read the repository.',
  key: 'Check the address and its host key, and that the deploy key has been added to the repository.',
};

export function unreachable({ access }: JobRepository, url: string, error: unknown): Blocked {
  const advice = isLocalRepository(url)
    ? "Check that this path is a git repository on the runner's machine, and that the runner may read it."
    : CREDENTIAL_ADVICE[access?.credential.kind ?? 'none'];
  return new Blocked(`The repository ${url} could not be read: ${gitReason(error)}. ${advice}`);
}

function chooseBranch(remote: Remote, wanted: string | null): string {
  const branch = wanted ?? remote.defaultBranch;
  if (branch !== null && remote.branches.includes(branch)) return branch;
  const lacks = branch === null ? 'names no default branch' : `has no branch "${branch}"`;
  const known = remote.branches.slice(0, 8).join(', ') + (remote.branches.length > 8 ? ', …' : '');
  throw new Blocked(`The repository ${lacks}. Choose one in the project's settings; it has ${known}.`);
}

/** What a job works from: its name, and its full name. Of a branch and a tag with one name, the branch wins. */
export function chooseRef(remote: Remote, { branch, ref: wanted }: Pick<JobProject, 'branch' | 'ref'>) {
  const name = wanted ?? chooseBranch(remote, branch);
  const ref = [`refs/heads/${name}`, `refs/tags/${name}`].find((full) => remote.refs.has(full));
  if (ref) return { name, ref };
  throw new Blocked(
    `The repository has no branch or tag "${name}". Correct the production ref in the project's rules.`,
  );
}

export async function pushBranch(repository: JobRepository, remote: Remote, commit: string, branch: string) {
  const problem = refProblem(branch);
  if (problem) throw new Blocked(`The branch name "${branch}" ${problem}.`);
  if (branch === remote.defaultBranch) throw new Blocked(`Inquest never pushes to the default branch, "${branch}".`);
  const ref = `refs/heads/${branch}`;
  // A lease on the empty value holds only while there is no such branch, and the remote checks it atomically.
  const flags = [
    '--progress',
    '--no-follow-tags',
    '--no-signed',
    '--no-recurse-submodules',
    `--force-with-lease=${ref}:`,
  ];
  try {
    await remoteGit(repository, 'push', { flags, url: remote.url, refs: [`${commit}:${ref}`] });
  } catch (error) {
    const reason = gitReason(error);
    const { refs, branches } = await readRemote(repository, remote.url);
    if (refs.get(ref) === commit) return;
    if (refs.has(ref)) {
      throw new Blocked(`The branch "${branch}" already exists with other commits. Try again, for another name.`);
    }
    const obstacle = branches.find((other) => branchesClash(branch, other));
    throw new Blocked(
      obstacle
        ? `The repository refused the branch "${branch}", since "${obstacle}" is in its way. Try again, for another name.`
        : `The repository refused the branch "${branch}": ${reason}. Check that the runner may push to it.`,
    );
  }
}
