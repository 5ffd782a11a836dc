import { posix } from 'node:path';
import { isTestPath } from '@/lib/domain/patch';
import type { Thrown } from '@/runner/ecosystems/kit/reproduce/capability';
import { filesMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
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

/** Whether a statement may import one of the project's modules. */
export function loadsProject({ files }: Project, statement: SyntaxNode): boolean {
  const isOwn = (top: string) => files.some((file) => file.slice(0, -'.py'.length).split('/').includes(top));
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

const USUAL: Record<string, string[]> = {
  Decimal: ['from decimal import Decimal'],
  Fraction: ['from fractions import Fraction'],
  Path: ['from pathlib import Path'],
  datetime: ['from datetime import datetime', 'import datetime'],
  date: ['from datetime import date'],
  timedelta: ['from datetime import timedelta'],
  timezone: ['from datetime import timezone'],
  OrderedDict: ['from collections import OrderedDict'],
  StringIO: ['from io import StringIO'],
  pprint: ['from pprint import pprint'],
  dataclass: ['from dataclasses import dataclass'],
  asyncio: ['import asyncio'],
  np: ['import numpy as np'],
  pd: ['import pandas as pd'],
};

export const isWrongGuess = ({ name, message }: Thrown) =>
  /Import|ModuleNotFound/.test(name) || /has no attribute|not callable/.test(message);

/** Guesses at the import that an example leaves out. Each is tried by running it. */
export async function definitionsOf(
  project: Project,
  { name: kind, message }: Thrown,
  code: string,
): Promise<string[]> {
  const name = kind === 'NameError' ? /^name '(\w+)' is not defined/.exec(message)?.[1] : undefined;
  if (!name) return [];
  const modules = modulesOf(project);
  const definers = new Set(await filesMatching(project.workspace, `^((async )?def|class) ${name}[(:]|^${name} =`));
  const homes = modules.filter(({ file }) => definers.has(file)).slice(0, 2);
  const fromHomes = homes.flatMap((home) =>
    [home.name.split('.')[0], home.name].map((from) => `from ${from} import ${name}`),
  );
  const namesake = modules.find((module) => module.name.split('.').at(-1) === name)?.name;
  const isModule = code.includes(`${name}.`);
  const asModule = namesake?.includes('.')
    ? `from ${namesake.slice(0, -name.length - 1)} import ${name}`
    : `import ${name}`;
  const usual = Object.hasOwn(USUAL, name) ? (USUAL[name] ?? []) : [];
  return [
    ...new Set([...(namesake && isModule ? [asModule] : []), ...fromHomes, ...usual, ...(isModule ? [asModule] : [])]),
  ];
}
