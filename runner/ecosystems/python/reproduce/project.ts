import { posix } from 'node:path';
import { isTestPath } from '@/lib/domain/patch';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import { type SyntaxNode } from '@/runner/syntax';

export interface Project {
  workspace: ProjectAtBase;
  /** Its Python files, those nearest the root first. */
  files: string[];
}

export async function openProject(workspace: ProjectAtBase): Promise<Project | null> {
  const files = (await workspace.repository.listFiles(workspace.base)).filter((file) => file.endsWith('.py'));
  return files.length > 0
    ? { workspace, files: files.sort((a, b) => a.split('/').length - b.split('/').length) }
    : null;
}

/** The folder from which a file is imported, and its dotted name from there. */
function moduleOf(file: string, all: Set<string>): { folder: string; name: string } {
  let folder = posix.dirname(file);
  while (folder !== '.' && all.has(`${folder}/__init__.py`)) folder = posix.dirname(folder);
  return {
    folder,
    name: posix
      .relative(folder, file)
      .replace(/(?:\/__init__)?\.py$/, '')
      .replaceAll('/', '.'),
  };
}

export function modulesOf({ files }: Project) {
  const all = new Set(files);
  return files.filter((file) => !isTestPath(file)).map((file) => ({ file, ...moduleOf(file, all) }));
}

const packagesImportedBy = (code: string) =>
  [...code.matchAll(/^ *(?:from (\w+)|import (.+))/gm)].flatMap(
    ([, from, list]) => from ?? list?.match(/(?<=^|, ?)\w+/g) ?? [],
  );

export const isOwnModule = ({ files }: Project, top: string) =>
  files.some((file) => file.slice(0, -'.py'.length).split('/').includes(top));

/** Whether a statement may import one of the project's modules. */
export function loadsProject(project: Project, statement: SyntaxNode): boolean {
  const isOwn = (top: string) => isOwnModule(project, top);
  return /\bimport_module\(|\b__import__\(/.test(statement.text()) || packagesImportedBy(statement.text()).some(isOwn);
}

/** The folders, beside the root, that hold the packages which the code imports. */
export function importFolders(project: Project, code: string): string[] {
  const modules = modulesOf(project);
  const folders = packagesImportedBy(code).flatMap((top) => {
    const namespace = project.files
      .map((file) => /^((?:.*\/)?src)\/(\w+)\//.exec(file))
      .find((found) => found?.[2] === top);
    const isImportRoot = (folder: string) =>
      folder === '.' || folder === project.workspace.config.workdir || /(?:^|\/)(?:src|lib)$/.test(folder);
    const own = modules.find(
      ({ name, file, folder }) => name === top && (file.endsWith('__init__.py') || isImportRoot(folder)),
    );
    return own?.folder ?? namespace?.[1] ?? [];
  });
  return [...new Set(folders)].filter((folder) => folder !== '.');
}
