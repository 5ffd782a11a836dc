import { posix } from 'node:path';
import { parsePatch } from '@/lib/domain/patch';
import { isSource, type Change } from '@/runner/engine/changes/changes';
import { isInside } from '@/runner/git/is-inside';
import { isIndexName } from '@/runner/engine/loading/references';
import type { Finding } from '../checks';

const LINK_MODE = '120000';

const leadsOutside = (path: string) => /^\/|^\.\.(?:\/|$)|(?:^|\/)\.git(?:\/|$)/i.test(posix.normalize(path));

/** Git refuses to apply such a patch. This says why in the guard's words. */
export function pathsOutside(patch: string): Finding[] {
  const paths = new Set(parsePatch(patch).flatMap(({ oldPath, newPath }) => [oldPath ?? '', newPath ?? '']));
  return [...paths].filter(leadsOutside).map((path) => ({
    key: `outside:${path}`,
    result: 'blocked',
    summary: `The patch reaches outside the repository’s files (${path}).`,
  }));
}

export function linksOutside({ path, newMode, after: target }: Change): Finding[] {
  if (newMode !== LINK_MODE) return [];
  if (!target.startsWith('/') && !leadsOutside(posix.join(posix.dirname(path), target))) return [];
  const summary = `The patch makes ${path} a link that leads outside the repository’s files.`;
  return [{ key: `outside:${path}`, result: 'blocked', summary, details: [target] }];
}

/** Tests, documentation and lists of dependencies go with a fix wherever they are. */
export function outOfScope(changes: Change[], scope: string[] | null): Finding[] {
  if (!scope?.length) return [];
  return changes
    .filter((change) => isSource(change) && !scope.some((folder) => isInside(change.path, folder)))
    .map(({ path }) => ({
      key: `scope:${path}`,
      result: 'blocked',
      summary: `${path} is outside the folders to which the diagnosis locked the fix.`,
      details: scope.map((folder) => `Allowed: ${folder || '.'}`),
    }));
}

export const outOfAdvisedScope = (changes: Change[], scope: string[] | null): Finding[] =>
  outOfScope(changes, scope).map((finding) => ({ ...finding, key: `advised-${finding.key}`, result: 'concern' }));

/** The name by which other files would import it. */
function moduleName(path: string): string {
  const [stem = ''] = posix.basename(path).split('.');
  return isIndexName(stem) ? posix.basename(posix.dirname(path)) : stem;
}

export function strayFiles(changes: Change[], causeFile: string | null): Finding[] {
  if (!causeFile) return [];
  const cause = changes.find((change) => change.path === causeFile && (!change.alone || isSource(change)));
  if (!cause) {
    const summary = `The patch leaves ${causeFile} alone, where the diagnosis found the cause.`;
    return [{ key: 'cause-file', result: 'concern', summary }];
  }
  const names = (change: Change, path: string) => moduleName(path) !== '' && change.after.includes(moduleName(path));
  const isRelated = (change: Change) =>
    change === cause ||
    moduleName(change.path) === moduleName(causeFile) ||
    names(change, causeFile) ||
    names(cause, change.path);
  const details = changes.filter((change) => isSource(change) && !isRelated(change)).map(({ path }) => path);
  const summary = `The patch changes files that neither use ${causeFile} nor are used by it.`;
  return details.length > 0 ? [{ key: 'unrelated', result: 'concern', summary, details }] : [];
}
