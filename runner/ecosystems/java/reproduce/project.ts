/** The modules and classes of a Maven project, and what its files import. */
import { posix } from 'node:path';
import { groupBy } from '@/lib/domain/group-by';
import { textsMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import { mostCommon } from '@/runner/ecosystems/kit/reproduce/source-text';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';

export interface JavaClass {
  name: string;
  package: string;
  path: string;
  /** The folder of its module. */
  module: string;
  isTest: boolean;
}

export interface Project {
  workspace: ProjectAtBase;
  files: string[];
  /** The folder of the topmost pom.xml. */
  top: string;
  classes: JavaClass[];
  /** By simple name: the main code first, and the shortest package. */
  classesNamed: Map<string, JavaClass[]>;
  /** What the project's files import, with `static ` before a member; the most common first. */
  imports: string[];
  /** The `@Test` that its tests use, and the class of their assertions. */
  framework: { test: string; assertions: string };
}

const FRAMEWORKS = [
  { test: 'org.junit.jupiter.api.Test', assertions: 'org.junit.jupiter.api.Assertions' },
  { test: 'org.junit.Test', assertions: 'org.junit.Assert' },
  { test: 'org.testng.annotations.Test', assertions: 'org.testng.AssertJUnit' },
] as const;

export async function openProject(workspace: ProjectAtBase): Promise<Project | null> {
  const files = await workspace.repository.listFiles(workspace.base);
  const modules = files.filter((file) => posix.basename(file) === 'pom.xml').map(posix.dirname);
  const classes = files.flatMap((path): JavaClass[] => {
    const [, module = '.', scope, folder = '', name] =
      /^(?:(.+)\/)?src\/(main|test)\/java\/(?:(.+)\/)?(\w+)\.java$/.exec(path) ?? [];
    const own = { path, module, package: folder.replaceAll('/', '.'), isTest: scope === 'test' };
    return name && modules.includes(module) ? [{ ...own, name }] : [];
  });
  if (classes.length === 0) return null;
  classes.sort((a, b) => Number(a.isTest) - Number(b.isTest) || a.package.length - b.package.length);

  const lines = await textsMatching(workspace, '^import (static )?[[:alnum:]_.*]+', '*.java');
  const imported = lines.map(({ text }) => text.slice('import '.length));
  const imports = [...groupBy(imported, String)].sort((a, b) => b[1].length - a[1].length).map(([name]) => name);
  const used = imported.flatMap((name) =>
    FRAMEWORKS.filter(({ test }) => name === test || name === test.replace(/Test$/, '*')),
  );
  return {
    workspace,
    files,
    top: modules.toSorted((a, b) => a.length - b.length)[0] ?? '.',
    classes,
    classesNamed: groupBy(classes, ({ name }) => name),
    imports,
    framework: mostCommon(used, ({ test }) => test) ?? FRAMEWORKS[1],
  };
}
