import { posix } from 'node:path';
import type { Modules, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { lineOf, parseByExtension } from '@/runner/syntax';
import { exportedName, linesThatPassOn } from './exports';
import { manifestsOf } from './packages';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
const IMPORTED_PATH = {
  kind: 'string',
  any: [
    { inside: { any: [{ kind: 'import_statement' }, { kind: 'export_statement' }], field: 'source' } },
    { inside: { kind: 'arguments', inside: { has: { field: 'function', regex: '^(require|import)$' } } } },
  ],
};

const withoutExtension = (path: string) => path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return value && typeof value === 'object' ? Object.values(value).flatMap(stringsIn) : [];
}

export async function modules(sources: Sources): Promise<Modules> {
  /** As Node and TypeScript do: the extension may be left out, or be that of the built file. */
  function fileAt(...parts: string[]): string | null {
    const path = posix.join(...parts);
    const stems = [withoutExtension(path), posix.join(path, 'index')];
    const guesses = [path, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))];
    return guesses.find((guess) => sources.files.has(guess)) ?? null;
  }

  const packages = [...(await manifestsOf(sources))].map(([folder, manifest]) => {
    const named = stringsIn([manifest.main, manifest.module, manifest.exports]);
    // A manifest names built files, whose sources are by convention at the same place below `src`.
    const entries = (named.length > 0 ? named : ['index']).flatMap(
      (path) =>
        fileAt(folder, path) ?? fileAt(folder, 'src', path.replace(/^(?:\.\/)?[^/]+\/(?:(?:esm|cjs)\/)?/, '')) ?? [],
    );
    return { name: manifest.name, folder, entries };
  });

  function resolve(importer: string, specifier: string): string | null {
    const local = specifier.startsWith('.') ? posix.join(posix.dirname(importer), specifier).replace(/\/$/, '') : null;
    const whole = packages.find(({ name, folder }) => name === specifier || (folder || '.') === local);
    if (whole?.entries[0]) return whole.entries[0];
    if (local !== null) return fileAt(local);
    const owner = packages.findLast(({ name }) => specifier.startsWith(`${name}/`));
    const home =
      owner ?? (/^[@~#]\//.test(specifier) ? packages.findLast(({ folder }) => importer.startsWith(folder)) : null);
    const rest = specifier.slice(owner?.name?.length ?? 1);
    return home ? (fileAt(home.folder || '.', rest) ?? fileAt(home.folder, 'src', rest)) : null;
  }

  const importsOf: Modules['importsOf'] = (importer, root) =>
    root.findAll({ rule: IMPORTED_PATH }).flatMap((path) => {
      const file = resolve(importer, path.text().slice(1, -1));
      return file ? [{ file, line: lineOf(path) }] : [];
    });

  /** Whether an entry point is the file, or leads to it through files that pass `name` on. */
  async function published(entries: string[], file: string, name: string): Promise<boolean> {
    const reached = new Set(entries);
    for (const module of reached) {
      if (module === file) return true;
      const root = parseByExtension(module, (await sources.read(module))?.text ?? '');
      if (!root) continue;
      const passedOn = linesThatPassOn(root, name);
      for (const { file: next, line } of importsOf(module, root)) if (passedOn.has(line)) reached.add(next);
    }
    return false;
  }

  return {
    importsOf,
    namesOf(file) {
      const stem = posix.basename(withoutExtension(file));
      const owner = packages.find(({ entries }) => entries.includes(file));
      const folder = [posix.basename(posix.dirname(file)), ".'", '."', "./'", './"'];
      return [stem, ...(stem === 'index' || owner ? folder : []), ...(owner?.name ? [owner.name] : [])];
    },
    async isPublic(file, fn) {
      const entries = packages.flatMap((found) => found.entries);
      if (entries.length === 0) return null;
      const exported = exportedName(fn);
      return exported !== null && published(entries, file, exported);
    },
  };
}
