/** Whether one file's text loads another file: by an import, or by naming its path or its folder. */
import { posix } from 'node:path';
import { ALL_GUARDS, guardPattern, guardsOf } from '@/runner/ecosystems/all-guards';

/** Of languages that have no ecosystem. */
const OTHER_EXTENSIONS = ['.ex', '.exs', '.dart', '.lua'];
export const CODE_EXTENSIONS = [...ALL_GUARDS.flatMap(({ extensions }) => extensions), ...OTHER_EXTENSIONS];
const IMPLIED_EXTENSION = guardPattern('impliedExtension');

export const isCode = (path: string) => CODE_EXTENSIONS.includes(posix.extname(path));

/** Whether a file with this name, less its extension, stands for its folder. */
export const isIndexName = (name: string) => ALL_GUARDS.some(({ indexName }) => indexName === name);

/** A path as an import spells it: with no extension, and a folder for its index. */
export const modulePath = (path: string) =>
  path
    .replace(IMPLIED_EXTENSION, '')
    .replace(/(?:^|\/)([^/]*)$/, (last, name: string) => (isIndexName(name) ? '' : last));

/** The word that any reference to the file itself must hold. */
export function moduleName(path: string): string {
  const { name, dir } = posix.parse(path);
  return dir !== '' && isIndexName(name) ? posix.basename(dir) : name;
}

const endsWithPath = (path: string, ending: string) => ending !== '' && `/${path}`.endsWith(`/${ending}`);
const withoutPrefix = (path: string) => path.replace(/^(?:(?:\.{1,2}|[@~#$]\w*|<rootDir>)?\/)+|^[@#]/, '');

/** `name` is a file's or module's name with no folder, which another file may share. */
export type Reference = 'path' | 'name' | 'folder';

const byEnding = (ending: string): Reference => (ending.includes('/') ? 'path' : 'name');

function referenceIn(literal: string, from: string, target: string, files: ReadonlySet<string>): Reference | null {
  const beside = posix.join(posix.dirname(from), literal).replace(/\/$/, '');
  if (files.has(beside)) return beside === target ? 'path' : null;
  if (literal.startsWith('.') && modulePath(beside === '.' ? '' : beside) === modulePath(target)) return 'path';
  if (endsWithPath(target, withoutPrefix(literal))) return byEnding(withoutPrefix(literal));
  // An alias such as `@/lib/cart`, or a module's name given as text.
  const aliased = guardsOf(target)?.modules?.pathOf(literal) ?? literal;
  const ending = modulePath(withoutPrefix(aliased));
  const isPath = !literal.startsWith('.') && aliased.includes('/');
  return isPath && endsWithPath(modulePath(target), ending) ? byEnding(ending) : null;
}

function importsOf(target: string, from: string, text: string): Reference[] {
  const own = modulePath(target);
  const { modules, importedByPath } = guardsOf(target) ?? {};
  if (modules) {
    return modules
      .importsIn({ path: from, text })
      .flatMap(({ path, exact }) => (path === own ? 'path' : !exact && endsWithPath(own, path) ? byEnding(path) : []));
  }
  // Other languages use a file by the name of its class or module.
  const byName = isCode(target) && !importedByPath && posix.extname(from) === posix.extname(target);
  return byName && text.split(/\W+/).includes(moduleName(target)) ? ['name'] : [];
}

/** Data is often read by a name that is computed, and some languages import whole folders. */
export const isLoadedByFolder = (path: string) =>
  path.includes('/') && (!isCode(path) || Boolean(guardsOf(path)?.importedByFolder));

function namesFolder(literal: string, target: string): boolean {
  const folder = posix.dirname(target);
  const named = withoutPrefix(literal.replace(/^\$?\{[^}]*\}/, '').replace(/\/[^/]*[{*%].*$|\/$/, ''));
  return endsWithPath(folder, named) || endsWithPath(named, folder);
}

/** `files` are all of the tree's, so that a path which leads to another file is not taken for this one. */
export function referenceTo(
  target: string,
  { path: from, text }: { path: string; text: string },
  files: ReadonlySet<string>,
): Reference | null {
  const literals = [...text.matchAll(/(?=['"`]([^'"`\s]{1,300})['"`])/g)].map(([, literal = '']) => literal);
  if (guardsOf(from)?.barePaths) literals.push(...(text.match(/[\w./-]+/g) ?? []).filter((word) => word.includes('.')));
  const found = [
    ...literals.map((literal) => referenceIn(literal, from, target, files)),
    ...importsOf(target, from, text),
  ];
  if (found.includes('path')) return 'path';
  if (found.includes('name')) return 'name';
  return isLoadedByFolder(target) && literals.some((literal) => namesFolder(literal, target)) ? 'folder' : null;
}
