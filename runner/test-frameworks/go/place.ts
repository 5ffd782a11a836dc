import { posix } from 'node:path';
import { joinNames, WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';
import type { Reported, TestedProject } from '../test-framework';

/** The innermost first. */
async function modulesOf({ files, read }: TestedProject) {
  const manifests = files.filter((path) => posix.basename(path) === 'go.mod');
  const modules = await Promise.all(
    manifests.map(async (path) => ({
      folder: posix.dirname(path),
      name: /^module\s+"?([^\s"]+)/m.exec(await read(path))?.[1] ?? '',
    })),
  );
  return modules.sort((a, b) => b.name.length - a.name.length);
}

async function declaringFiles({ read }: TestedProject, paths: string[]): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  for (const path of paths) {
    for (const [, name = ''] of (await read(path)).matchAll(/^func ((?:Test|Example|Fuzz)[^\s(]*)/gm)) {
      if (!found.has(name)) found.set(name, path);
    }
  }
  return found;
}

/** Finds each test's file in its package. A package that dies takes all of its test files with it. */
export async function placeInPackages(tests: Reported[], project: TestedProject): Promise<Reported[]> {
  const modules = await modulesOf(project);
  const testFiles = project.files.filter((path) => path.endsWith('_test.go'));
  const placed: Reported[][] = [];
  for (const importPath of new Set(tests.map(({ file }) => file ?? ''))) {
    const module = modules.find(({ name }) => `${importPath}/`.startsWith(`${name}/`));
    const folder = module && posix.join(module.folder, importPath.slice(module.name.length));
    const paths = testFiles.filter((path) => posix.dirname(path) === folder);
    const declared = await declaringFiles(project, paths);
    const place = (test: Reported): Reported[] => {
      const files = test.name === WHOLE_FILE ? paths : [declared.get(test.name.split(' › ')[0] ?? '') ?? []].flat();
      if (files.length > 0) return files.map((file) => ({ ...test, file }));
      return [{ ...test, file: null, name: joinNames([importPath, test.name]) }];
    };
    placed.push(tests.filter(({ file }) => file === importPath).flatMap(place));
  }
  return placed.flat();
}
