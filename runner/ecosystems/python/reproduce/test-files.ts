import { posix } from 'node:path';
import { oneLine } from '@/lib/domain/text/clip';
import { isInside } from '@/runner/git/is-inside';
import type { Plan, TestFile } from '@/runner/ecosystems/kit/reproduce/capability';
import { mostCommon, wordsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import { bodyOf, modulesUsed, quote, type OutputStyle } from './body';
import { importsOf, type Program } from './program';
import { importFolders, type Project } from './project';

const TEST_FILE = /(?:^|\/)(?:test\w*|\w+_test)\.py$/;

function pathFor({ files, workspace }: Project, sample: string | undefined, stem: string): string {
  const { testFolders, workdir } = workspace.config;
  const folder = sample ? posix.dirname(sample) : (testFolders?.[0] ?? posix.join(workdir, 'tests'));
  const named = (name: string) =>
    posix.join(folder, sample?.endsWith('_test.py') ? `${name}_test.py` : `test_${name}.py`);
  let path = named(stem);
  for (let count = 2; files.includes(path); count++) path = named(`${stem}_${count}`);
  return path;
}

/** Where a new test goes, and how it is defined, going by the project's others. */
export async function testStyleOf(project: Project, title: string) {
  const { repository, base, config } = project.workspace;
  const isInFolders = (file: string) => config.testFolders?.some((folder) => isInside(file, folder)) ?? true;
  const sample = mostCommon(
    project.files.filter((file) => TEST_FILE.test(file) && isInFolders(file)),
    (file) => posix.dirname(file),
  );
  const content = (sample && (await repository.readFile(base, sample))) ?? '';
  const style: OutputStyle = /\bTestCase\b/.test(content) || config.test?.includes('unittest') ? 'unittest' : 'pytest';
  const words = wordsOf(title);
  const name = `test_regression_${words.join('_')}`;
  const className = `${words
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('')
    .replace(/^\d+/, '')}Test`;
  const define = (body: string) =>
    style === 'unittest'
      ? `class ${className}(unittest.TestCase):\n    def ${name}(self):\n${body}`
      : `def ${name}():\n${body}`;
  const indent = ' '.repeat(style === 'unittest' ? 8 : 4);
  return { path: pathFor(project, sample, words.join('_')), name, style, indent, define };
}

/** A test in the manner of the project's others, and the same with the import path set, as some projects' tests do. */
export async function testFilesOf(project: Project, program: Program, plan: Plan): Promise<TestFile[]> {
  if (plan.failure === 'hang' || Object.keys(plan.env).length > 0) return [];
  const { path, name, style, indent, define } = await testStyleOf(project, plan.title);
  const body = `${indent}# ${oneLine(plan.title)}\n${bodyOf(program, plan, style, indent)}`;
  const test = define(body);
  const standard = [...modulesUsed(body), ...(style === 'unittest' ? ['unittest'] : [])].map(
    (module) => `import ${module}`,
  );
  const own = importsOf(program.root)
    .map((node) => node.text())
    .filter((line) => !standard.includes(line));
  const fileWith = (...groups: string[][]) => {
    const head = [program.futures, ...groups]
      .filter((group) => group.length > 0)
      .map((group) => [...new Set(group)].join('\n'));
    return { path, name, content: `${head.join('\n\n')}\n\n\n${test}\n`.trimStart() };
  };
  const paths = ['.', ...importFolders(project, program.source)].map(
    (folder) =>
      `sys.path.insert(0, os.path.join(os.path.dirname(__file__), ${quote(posix.relative(posix.dirname(path), folder) || '.')}))`,
  );
  return [fileWith(standard, own), fileWith(['import os', 'import sys', ...standard].sort(), paths, own)];
}
