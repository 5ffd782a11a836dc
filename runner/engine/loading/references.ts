/** Whether one file's text loads another file: by an import, or by naming its path or its folder. */
import { posix } from 'node:path';

export const CODE_EXTENSIONS =
  'js cjs mjs jsx ts cts mts tsx vue svelte astro py go rs java kt scala groovy cs fs swift php rb ex exs dart lua c h cc cpp hpp sh'.split(
    ' ',
  );
const IMPORTED_BY_PATH = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|py|sh)$/;

export const isCode = (path: string) => CODE_EXTENSIONS.includes(posix.extname(path).slice(1));

/** A path as an import spells it: with no extension, and a folder for its index. */
export const modulePath = (path: string) =>
  path.replace(/\.(?:[cm]?[jt]sx?|json|py)$/, '').replace(/(?:^|\/)(?:index|__init__)$/, '');

/** The word that any reference to the file itself must hold. */
export function moduleName(path: string): string {
  const { name, dir } = posix.parse(path);
  return dir !== '' && /^(?:index|__init__)$/.test(name) ? posix.basename(dir) : name;
}

const endsWithPath = (path: string, ending: string) => ending !== '' && `/${path}`.endsWith(`/${ending}`);
const withoutPrefix = (path: string) => path.replace(/^(?:(?:\.{1,2}|[@~#$]\w*|<rootDir>)?\/)+|^[@#]/, '');

function pythonModules(from: string, text: string): { path: string; exact: boolean }[] {
  const namesIn = (list: string) => list.split(',').map((name) => /[\w.]+/.exec(name)?.[0] ?? '');
  const statements = text.matchAll(/\b(?:from +(\.*)([\w.]*) +)?import +(\([^)]{0,5000}\)|[\w., ]+)/g);
  return [...statements].flatMap(([, dots = '', module = '', list = '']) => {
    const folder = dots ? posix.join(posix.dirname(from), '../'.repeat(dots.length - 1)) : '';
    const paths = [module, ...namesIn(list).map((name) => `${module}.${name}`)];
    return paths.map((path) => ({
      path: posix.join(folder, path.replaceAll('.', '/')).replace(/^\/|\/$/g, ''),
      exact: dots !== '',
    }));
  });
}

/** `name` is a file's or module's name with no folder, which another file may share. */
export type Reference = 'path' | 'name' | 'folder';

const byEnding = (ending: string): Reference => (ending.includes('/') ? 'path' : 'name');

function referenceIn(literal: string, from: string, target: string, files: ReadonlySet<string>): Reference | null {
  const beside = posix.join(posix.dirname(from), literal).replace(/\/$/, '');
  if (files.has(beside)) return beside === target ? 'path' : null;
  if (literal.startsWith('.') && modulePath(beside) === modulePath(target)) return 'path';
  if (endsWithPath(target, withoutPrefix(literal))) return byEnding(withoutPrefix(literal));
  // An alias such as `@/lib/cart`, or a Python module given as text.
  const aliased = target.endsWith('.py') ? literal.replaceAll('.', '/') : literal;
  const ending = modulePath(withoutPrefix(aliased));
  const isPath = !literal.startsWith('.') && aliased.includes('/');
  return isPath && endsWithPath(modulePath(target), ending) ? byEnding(ending) : null;
}

function importsOf(target: string, from: string, text: string): Reference[] {
  const own = modulePath(target);
  if (target.endsWith('.py')) {
    return pythonModules(from, text).flatMap(({ path, exact }) =>
      path === own ? 'path' : !exact && endsWithPath(own, path) ? byEnding(path) : [],
    );
  }
  // Other languages use a file by the name of its class or module.
  const byName = isCode(target) && !IMPORTED_BY_PATH.test(target) && posix.extname(from) === posix.extname(target);
  return byName && text.split(/\W+/).includes(moduleName(target)) ? ['name'] : [];
}

/** Data is often read by a name that is computed, and Go imports whole folders. */
export const isLoadedByFolder = (path: string) => path.includes('/') && (!isCode(path) || path.endsWith('.go'));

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
  // A shell script needs no quotes around a path.
  if (from.endsWith('.sh')) literals.push(...(text.match(/[\w./-]+/g) ?? []).filter((word) => word.includes('.')));
  const found = [
    ...literals.map((literal) => referenceIn(literal, from, target, files)),
    ...importsOf(target, from, text),
  ];
  if (found.includes('path')) return 'path';
  if (found.includes('name')) return 'name';
  return isLoadedByFolder(target) && literals.some((literal) => namesFolder(literal, target)) ? 'folder' : null;
}
