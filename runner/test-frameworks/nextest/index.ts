/** nextest runs Cargo's tests its own way, and writes JUnit XML if its profile asks for that. */
import { posix } from 'node:path';
import { junitCases } from '@/lib/domain/investigation/test-reports/junit';
import { joinNames } from '@/lib/domain/investigation/test-reports/status';
import { cargo } from '../cargo';
import { placeInModules } from '../cargo/place';
import { messageOf } from '../cargo/read-output';
import type { Reported, TestedProject, TestFramework } from '../test-framework';

/** Each result has its binary's id in place of a file: `shop`, `shop::cart` or `shop::bin/till`. */
function read(text: string): Reported[] | null {
  const cases = junitCases(text);
  if (!Array.isArray(cases)) return null;
  return cases.map(({ classname, name, status, output }) => ({
    file: classname,
    name: joinNames(name.split('::')),
    status,
    failure: messageOf(output) || undefined,
  }));
}

async function place(tests: Reported[], project: TestedProject): Promise<Reported[]> {
  const folders = new Map<string | undefined, string>();
  for (const path of project.files.filter((file) => posix.basename(file) === 'Cargo.toml')) {
    folders.set(/^\[package\][^]*?^name\s*=\s*["']([^"']+)/m.exec(await project.read(path))?.[1], posix.dirname(path));
  }
  const known = new Set(project.files);
  const rooted = tests.map((test) => {
    const [name, target] = (test.file ?? '').split('::');
    const own = target?.startsWith('bin/') ? `src/${target}` : `tests/${target}`;
    const roots = target
      ? [`${own}.rs`, `${own}/main.rs`, ...(own.startsWith('src/') ? ['src/main.rs'] : [])]
      : ['src/lib.rs'];
    const file = roots.map((root) => posix.join(folders.get(name) ?? '.', root)).find((path) => known.has(path));
    return file ? { ...test, file } : { ...test, file: null, name: joinNames([test.file ?? '', test.name]) };
  });
  return placeInModules(rooted, project);
}

export const nextest: TestFramework = {
  name: 'nextest',
  read,
  place,
  ownReports: {
    folders: (files) =>
      files.flatMap((path) => /^(.*\/|)\.config\/nextest\.toml$/.exec(path)?.[1]?.concat('target/nextest') ?? []),
    paths: /\.xml$/,
  },
  planting: cargo.planting,
  oneTest: cargo.oneTest,
};
