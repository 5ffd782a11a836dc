import { posix } from 'node:path';
import { isTestPath } from '@/lib/domain/patch';
import { isInside } from '@/runner/git/is-inside';
import { mostCommon, wordsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import { isTypeScript, packageOf, type Project } from './project';

const MAX_SAMPLES = 12;
const NAMING = /^(test[-_.])?.*?([-_.](?:test|spec))?(\.[cm]?[jt]sx?)$/;
const FRAMEWORKS = ['node:test', 'vitest', '@jest/globals', 'ava', 'tape', 'tap'];

/** How a project writes its tests, as one of them shows. */
export interface TestStyle {
  path: string;
  /** The test that the style is taken from. */
  sample: { path: string; content: string } | null;
  esm: boolean;
  /** The module that gives the test function; null where it is a global. */
  framework: string | null;
  test: 'test' | 'it';
  expect: boolean;
  /** What imports of TypeScript files end in. */
  ending: string;
}

function pathLike(sample: string, title: string, { files }: Project): string {
  const [, prefix = '', suffix = '', extension = ''] = NAMING.exec(posix.basename(sample)) ?? [];
  const isAlone = /^tests?\.\w+$/.test(posix.basename(sample)) && !isTestPath(`${posix.dirname(sample)}/x.js`);
  const name = wordsOf(title).join(posix.basename(sample).includes('_') ? '_' : '-');
  const pathFor = (stem: string) =>
    posix.join(posix.dirname(sample), isAlone ? `test/${stem}${extension}` : prefix + stem + suffix + extension);
  let path = pathFor(name);
  for (let count = 2; files.has(path); count++) path = pathFor(`${name}-${count}`);
  return path;
}

/** Takes after the tests nearest to the file under test. */
export async function testStyleOf(project: Project, title: string, subject: string | undefined): Promise<TestStyle> {
  const { repository, base, inspection, config } = project.workspace;
  // Where a project names its folders for tests, a fix must bring its test there.
  const folders = config.testFolders ?? [];
  const isTest = (file: string) =>
    folders.length > 0 ? folders.some((folder) => isInside(file, folder)) : isTestPath(file);
  const all = [...project.files].filter(
    (file) => isTest(file) && /\.[cm]?[jt]sx?$/.test(file) && !/\.d\.ts$|-d\.ts$|fixtures?\/|e2e\//.test(file),
  );
  const home = subject === undefined ? project.packages[0] : packageOf(project, subject);
  const near = all.filter((file) => packageOf(project, file) === home);
  const pool = near.length > 0 ? near : all;
  const samples = [];
  for (const path of pool
    .toSorted((a, b) => Number(/[._-](?:test|spec)\./.test(b)) - Number(/[._-](?:test|spec)\./.test(a)))
    .slice(0, MAX_SAMPLES)) {
    const content = (await repository.readFile(base, path)) ?? '';
    if (/\b(?:test|it)(?:\.\w+)?\(/.test(content)) samples.push({ path, content });
  }
  const sample =
    mostCommon(samples, ({ path }) => posix.dirname(path) + NAMING.exec(posix.basename(path))?.slice(1).join('')) ??
    null;
  const runner = `${inspection.testRunner} ${config.test}`.toLowerCase();
  const content = sample?.content ?? '';
  const path = pathLike(
    sample?.path ?? posix.join(folders[0] ?? `${home?.folder ?? '.'}/test`, 'a.test.js'),
    title,
    project,
  );
  const imported = FRAMEWORKS.find((name) => content.includes(`'${name}'`) || content.includes(`"${name}"`));
  const framework =
    imported ?? (sample || /jest|mocha/.test(runner) ? null : runner.includes('vitest') ? 'vitest' : 'node:test');
  return {
    path,
    sample,
    esm: sample
      ? /^import\s/m.test(content) || (isTypeScript(path) && !content.includes('require('))
      : home?.type === 'module' || framework === 'vitest',
    framework,
    test: /\bit(?:\.\w+)?\(/.test(content) || (!sample && runner.includes('mocha')) ? 'it' : 'test',
    expect:
      framework === 'vitest' || framework === '@jest/globals' || (framework === null && /jest|vitest/.test(runner)),
    ending: /from ['"]\.[^'"]*(\.[jt]s)['"]/.exec(content)?.[1] ?? '',
  };
}
