/** Lets a package be loaded without its build: its entry points lead to its source, compiled file by file. */
import { posix } from 'node:path';
import type { Sources } from '@/runner/ecosystems/kit/project/capability';
import { asObject, parseObject } from '@/runner/ecosystems/kit/project/manifests';
import { compiledName, compileEdited, compileSource, type Format } from './compile-source';

/** Past these, compiling here takes about as long as a build. */
const MAX = { packages: 40, files: 3000 };

const MANIFEST = /^(?:(?!node_modules\/)[^/]+\/){0,3}package\.json$/;
const EXTENSION = /\.[cm]?[jt]sx?$/;
const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
const FORMATS = ['cjs', 'mjs'] as const;
const SOURCE_FOLDERS = ['src', 'source', 'lib'];
const RELATIVE_IMPORT = /(\b(?:from|import|require)\s*\(?\s*)(['"])(\.\.?(?:\/[^'"\n]*)?)\2/g;

/** The file that a compiler would take for this path, which may lack its extension or have that of the output. */
function sourceAt({ has }: Sources, path: string): string | undefined {
  const stems = [path.replace(EXTENSION, ''), posix.join(path, 'index')];
  return [path, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))].find(
    (file) => EXTENSION.test(file) && has(file),
  );
}

const targetsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(asObject(value)).flatMap(targetsIn);

/** `dist/cjs/a/b.js` comes from the first there is of `src/dist/cjs/a/b`, `src/cjs/a/b`, `src/a/b` and `src/b`. */
function sourceOfEntry(sources: Sources, folder: string, entry: string, isMain: boolean): string | undefined {
  const parts = entry.replace(EXTENSION, '').split('/');
  const tails = [...parts.map((_, from) => parts.slice(from).join('/')), ...(isMain ? ['index'] : [])];
  return tails
    .flatMap((tail) => SOURCE_FOLDERS.map((source) => sourceAt(sources, posix.join(folder, source, tail))))
    .find(Boolean);
}

/** The files that a package's manifest names and that its build would write, each with the source that it comes from. */
async function entriesOf(sources: Sources, manifestPath: string) {
  const { main = 'index.js', exports, bin, type } = parseObject(await sources.read(manifestPath));
  const folder = posix.dirname(manifestPath);
  const isByPath = Object.keys(asObject(exports)).some((key) => key.startsWith('.'));
  const mains = targetsIn([main, isByPath ? asObject(exports)['.'] : exports]);
  return [...new Set([...mains, ...targetsIn([exports, bin])])].flatMap((target) => {
    const entry = posix.normalize(posix.extname(target) ? target : `${target}.js`);
    if (!/^(?!\.\.\/|\/)[^*]+\.[cm]?js$/.test(entry)) return [];
    const path = posix.join(folder, entry);
    // Built files that are committed lag behind their source, so they are replaced too.
    const source = sourceOfEntry(sources, folder, entry, mains.includes(target));
    const format: Format = entry.endsWith('.mjs') || (type === 'module' && entry.endsWith('.js')) ? 'mjs' : 'cjs';
    const isSource = source === path || (sources.has(path) && /^(?:src|source)\//.test(entry));
    return source && !isSource ? [{ path, source, format }] : [];
  });
}

const specifier = (from: string, to: string) => `./${posix.relative(posix.dirname(from), to)}`;

/** Points the imports of a compiled file at stand-ins, and adds their sources to `imported`. */
const relinked = (sources: Sources, file: string, code: string, format: Format, imported?: Set<string>) =>
  code.replace(RELATIVE_IMPORT, (whole, lead: string, _, path: string) => {
    const source = sourceAt(sources, posix.join(posix.dirname(file), path));
    if (!source) return whole;
    imported?.add(source);
    return lead + JSON.stringify(specifier(file, compiledName(source, format)));
  });

/** Bundlers make a lone default export the module itself. */
const commonJsEntry = (target: string) => `const all = require(${target});
const isLone = Object.keys(all).join() === 'default' && Object.isExtensible(all.default);
module.exports = isLone ? Object.assign(all.default, { default: all.default }) : all;
`;

const moduleEntry = (target: string) => `import * as all from ${target};
export * from ${target};
export default all.default;
`;

export async function standInsForBuild(sources: Sources): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const manifests = sources.files.filter((path) => MANIFEST.test(path));
  const wanted = { cjs: new Set<string>(), mjs: new Set<string>() };
  for (const manifest of manifests.sort((a, b) => a.length - b.length).slice(0, MAX.packages)) {
    for (const { path, source, format } of await entriesOf(sources, manifest)) {
      const target = JSON.stringify(specifier(path, compiledName(source, format)));
      files.set(path, format === 'cjs' ? commonJsEntry(target) : moduleEntry(target));
      wanted[format].add(source);
    }
  }
  for (const format of FORMATS) {
    // The set grows by what each file imports.
    for (const file of wanted[format]) {
      if (files.size > MAX.files) return new Map();
      const code = await compileSource(file, await sources.read(file), format);
      files.set(compiledName(file, format), relinked(sources, file, code, format, wanted[format]));
    }
  }
  return files;
}

export const standInsOf = (sources: Sources, file: string) =>
  FORMATS.map((format) => ({
    path: compiledName(file, format),
    compile: (text: string) => relinked(sources, file, compileEdited(file, text, format), format),
  }));
