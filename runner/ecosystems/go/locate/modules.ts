import { posix } from 'node:path';
import type { Modules, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { enclosingFunction, lineOf } from '@/runner/syntax';

/** The folder of each of the repository's modules ('' for the root), by its path. */
export async function moduleFolders({ files, read }: Sources): Promise<Map<string, string>> {
  const folders = new Map<string, string>();
  for (const file of files) {
    if (posix.basename(file) !== 'go.mod' || /(?:^|\/)(?:vendor|testdata)\//.test(file)) continue;
    const [, name] = /^module\s+"?([\w./~+-]+)/m.exec((await read(file))?.text ?? '') ?? [];
    if (name) folders.set(name, file.replace(/\/?go\.mod$/, ''));
  }
  return folders;
}

/** Where an import path, or a file's name below one, is in the repository. The innermost module has it. */
export function pathIn(folders: Map<string, string>, imported: string): string | null {
  const [name] = [...folders.keys()]
    .filter((one) => `${imported}/`.startsWith(`${one}/`))
    .sort((a, b) => b.length - a.length);
  return name === undefined ? null : posix.join(folders.get(name) || '.', imported.slice(name.length));
}

export async function modules(sources: Sources): Promise<Modules> {
  const folders = await moduleFolders(sources);
  const code = [...sources.files].filter((file) => file.endsWith('.go') && !file.endsWith('_test.go'));
  return {
    namesOf: (file) =>
      [...folders].flatMap(([name, folder]) => {
        const below = posix.relative(folder, posix.dirname(file));
        return below.startsWith('..') ? [] : `"${posix.join(name, below)}"`;
      }),
    // An import brings all the files of a package.
    importsOf: (_, root) =>
      root.findAll({ rule: { kind: 'import_spec' } }).flatMap((spec) => {
        const folder = pathIn(folders, spec.field('path')?.text().slice(1, -1) ?? '');
        return code.filter((file) => posix.dirname(file) === folder).map((file) => ({ file, line: lineOf(spec) }));
      }),
    async isPublic(file, fn) {
      if (folders.size === 0) return null;
      const isProgram = /^package main\b/m.test((await sources.read(file))?.text ?? '');
      const isHidden = isProgram || /(?:^|\/)internal\//.test(file) || enclosingFunction(fn) !== null;
      return !isHidden && /^\p{Lu}/u.test(fn.field('name')?.text() ?? '');
    },
  };
}
