const URL_WITH_SCHEME = /^(?:https?|ssh|git):\/\/(?:([^/@\s]+)@)?([^/@\s]+)(?:\/\S*)?$/i;
const SCP_LIKE = /^(?:\w[\w.-]*@)?\w[\w.-]*:(?![:-]|\/\/)\S+$/;

export const isLocalRepository = (url: string) => url.startsWith('/') || /^file:\/\/\//i.test(url);

/** Null where git needs no credential, or can use none. */
export function transportOf(url: string): 'http' | 'ssh' | null {
  if (/^https?:\/\//i.test(url)) return 'http';
  return /^ssh:\/\//i.test(url) || SCP_LIKE.test(url) ? 'ssh' : null;
}

/** Why git must not be given this address, or null. Only plain transports pass: no option, no remote helper. */
export function repoUrlProblem(url: string): string | null {
  if (/\p{Cc}/u.test(url)) return 'must not hold control characters';
  if (url.startsWith('-')) return 'must not start with "-", which git would read as an option';
  if (/^[\w+.-]*::/.test(url)) return 'must not name a git remote helper';
  if (isLocalRepository(url) || SCP_LIKE.test(url)) return null;
  const [, user, host] = URL_WITH_SCHEME.exec(url) ?? [];
  if (!host) return 'must be an https://, ssh:// or git:// URL, user@host:path, or an absolute path';
  if ([user, host].some((part) => part && /^(?:-|%2d)/i.test(part))) return 'must not have a host that starts with "-"';
  if (user?.includes(':')) return 'must not hold a password; add the project without it, then give it a token';
  return null;
}

/** Why this is no branch name that git can safely be given, or null. */
export function refProblem(ref: string): string | null {
  if (ref.startsWith('-')) return 'must not start with "-", which git would read as an option';
  const badPart = ref.split('/').some((part) => part === '' || part.startsWith('.') || part.endsWith('.lock'));
  const badText = /[\p{Cc} ~^:?*[\\]|\.\.|@\{|\.$|^@$/u.test(ref);
  return badPart || badText ? 'is not a valid branch name' : null;
}
