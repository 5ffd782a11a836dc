/** The modules and packages of a Go project, and the names that they declare and import. */
import { posix } from 'node:path';
import { groupBy } from '@/lib/domain/group-by';
import { textsMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import { mostCommon } from '@/runner/ecosystems/kit/reproduce/source-text';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';

export interface Module {
  folder: string;
  path: string;
  requires: string[];
  /** The 16 of `go 1.16`, which limits the language that its files may use. */
  release: number;
}

export interface Package {
  folder: string;
  name: string;
  path: string;
  module: Module;
  /** For each name that it or its tests declare, the package clause of the file. */
  declares: Map<string, string>;
}

export interface Project {
  workspace: ProjectAtBase;
  files: string[];
  /** Those nearest the root come first. */
  packages: Package[];
  /** The path that the project's own files most often import under a name. */
  importedAs(name: string): string | undefined;
}

const IGNORED = /(?:^|\/)(?:vendor|testdata|[_.][^/]*)\//;

/** The name that a package most likely has, by its path. */
export const likelyName = (path: string) =>
  posix.basename(path.replace(/[/.]v\d+$/, '')).replace(/^go-|[-.]go$|-golang$/g, '');

async function modulesOf({ repository, base }: ProjectAtBase, files: string[]): Promise<Module[]> {
  const modules: Module[] = [];
  for (const file of files.filter((one) => posix.basename(one) === 'go.mod')) {
    const text = (await repository.readFile(base, file)) ?? '';
    const path = /^module\s+"?([^\s"]+)/m.exec(text)?.[1];
    const requires = [...text.matchAll(/^(?:require)?\s+(\S+) v\d/gm)].map(([, required = '']) => required);
    const release = Number(/^go 1\.(\d+)/m.exec(text)?.[1] ?? 16);
    if (path) modules.push({ folder: posix.dirname(file), path, requires, release });
  }
  return modules.sort((a, b) => b.folder.length - a.folder.length);
}

export async function openProject(workspace: ProjectAtBase): Promise<Project | null> {
  const files = (await workspace.repository.listFiles(workspace.base)).filter((file) => !IGNORED.test(file));
  const modules = await modulesOf(workspace, files);
  if (modules.length === 0) return null;
  const matching = async (pattern: string) =>
    (await textsMatching(workspace, pattern, '*.go')).filter(({ path }) => !IGNORED.test(path));

  const declared = await matching('^(package|func|type|var|const) [[:alnum:]_]+');
  const packages = [...groupBy(declared, ({ path }) => posix.dirname(path))].flatMap(([folder, lines]): Package[] => {
    const module = modules.find((one) => one.folder === '.' || `${folder}/`.startsWith(`${one.folder}/`));
    const words = lines.map(({ path, text }) => ({
      path,
      keyword: text.split(' ')[0],
      name: text.split(' ')[1] ?? '',
    }));
    const clauses = words.filter(({ keyword }) => keyword === 'package').reverse();
    const clauseOf = new Map(clauses.map(({ path, name }) => [path, name]));
    const names = [...clauseOf.values()].map((name) => name.replace(/_test$/, ''));
    const name =
      mostCommon(
        names.filter((one) => one !== 'main'),
        String,
      ) ?? names[0];
    if (!module || !name) return [];
    const own = words.filter(({ keyword, path }) => keyword !== 'package' && clauseOf.get(path)?.startsWith(name));
    const declares = new Map(own.map((word) => [word.name, clauseOf.get(word.path) ?? name]));
    return [{ folder, name, module, declares, path: posix.join(module.path, posix.relative(module.folder, folder)) }];
  });
  packages.sort((a, b) => a.path.split('/').length - b.path.split('/').length);

  const imports = (await matching('^(import |\t)([[:alnum:]_]+ )?"[[:alnum:]_./-]+"$')).flatMap(({ text }) => {
    const [, alias, path = ''] = /^(?:import |\t)(?:(\w+) )?"(.+)"/.exec(text) ?? [];
    return alias === 'return' ? [] : [{ name: alias ?? likelyName(path), path }];
  });
  const byName = groupBy(imports, ({ name }) => name);
  const importedAs = (name: string) => mostCommon(byName.get(name) ?? [], ({ path }) => path)?.path;
  return { workspace, files, packages, importedAs };
}
