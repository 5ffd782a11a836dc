import { describe, expect, it } from 'vitest';
import { detectProject } from './detect-project';
import { sourcesOf } from '@/runner/ecosystems/kit/project/sources';

async function detect(files, folder = '.') {
  const read = async (path) => (typeof files[path] === 'string' ? files[path] : JSON.stringify(files[path]));
  const { commands, languages, testRunner } = await detectProject(sourcesOf(Object.keys(files), read, folder));
  return { ...commands, languages, testRunner };
}

const app = { scripts: { test: 'vitest run' }, devDependencies: { vitest: '4' } };
const containing = (text) => expect.stringContaining(text);

describe('detecting a Node project', () => {
  it.each([
    ['vitest watch src', 'CI=true vitest run src'],
    ['jest --watchAll --coverage', 'CI=true jest --coverage'],
    ['mocha -w test', 'CI=true mocha test'],
    ['node --test --watch', 'CI=true node --test'],
    ['jest --watchAll=false -w 2', 'npm test'],
    ['mocha --watch-files src', 'npm test'],
  ])('runs the test script `%s` once', async (test, command) => {
    expect(await detect({ 'package.json': { scripts: { test } } })).toMatchObject({ test: command });
  });

  it('finds its scripts, languages and test runner', async () => {
    const scripts = {
      build: 'tsc',
      test: 'npm run test:unit',
      'test:unit': 'jest',
      lint: 'eslint',
      'type-check': 'tsc',
    };
    const files = { 'package.json': { ...app, scripts }, 'package-lock.json': '', 'a.ts': '', 'b.ts': '', 'c.js': '' };
    expect(await detect(files)).toEqual({
      setup: 'npm ci',
      build: 'npm run build',
      test: 'npm test',
      lint: 'npm run lint',
      typecheck: 'npm run type-check',
      testRunner: 'Jest',
      languages: ['TypeScript', 'JavaScript'],
    });
  });

  it("takes npm's placeholder for no test, no dependencies for no set-up, and git hooks for no build", async () => {
    const scripts = { test: 'echo "Error: no test specified" && exit 1', prepare: 'husky' };
    expect(await detect({ 'package.json': { scripts } })).toEqual({ languages: [], testRunner: null });
  });

  it('builds an entry that is not committed with the script that names its folder', async () => {
    const scripts = { 'build:docs': 'typedoc', 'build:node': 'babel --out-dir lib src' };
    const files = { 'package.json': { main: './lib/index.js', scripts } };
    expect((await detect(files)).build).toBe('npm run build:node');
    expect((await detect({ ...files, 'lib/index.js': '' })).build).toBeUndefined();
  });

  it('finds node:test files that no script names', async () => {
    expect(await detect({ 'sum.test.js': "require('node:test')" })).toMatchObject({ test: 'node --test' });
  });

  it.each([
    [{}, 'npm install --no-package-lock', 'npm test'],
    [{ 'pnpm-lock.yaml': "lockfileVersion: '6.0'" }, 'pnpm@8 && pnpm install --frozen-lockfile', 'pnpm test'],
    [
      { 'package.json': { ...app, packageManager: 'pnpm@10.1.0+sha512.ab' } },
      'pnpm@10.1.0 && pnpm install',
      'pnpm test',
    ],
    [{ 'pnpm-workspace.yaml': 'packages: [a]\ncatalog: {}' }, 'pnpm@9 ', 'pnpm test'],
    [{ 'pnpm-workspace.yaml': 'allowBuilds:\n  esbuild: true' }, 'pnpm@10 ', 'pnpm test'],
    [{ 'pnpm-workspace.yaml': 'ignoredBuiltDependencies: [esbuild]' }, 'pnpm@10 ', 'pnpm test'],
    [
      { 'pnpm-lock.yaml': '', 'package.json': { ...app, pnpm: { ignoredBuiltDependencies: [] } } },
      'pnpm@10 ',
      'pnpm test',
    ],
    [{ 'pnpm-lock.yaml': '', 'package.json': { ...app, engines: { pnpm: '>=10.2' } } }, 'pnpm@10 ', 'pnpm test'],
    [{ 'yarn.lock': '# yarn lockfile v1' }, 'yarn@1 && yarn install --frozen-lockfile', 'yarn test'],
    [{ 'yarn.lock': '__metadata:\n' }, 'cli-dist@4 && yarn install --immutable', 'yarn test'],
    [{ 'bun.lock': '' }, 'bun install --frozen-lockfile', 'bun run test'],
  ])('with %j sets up by %s', async (files, setup, test) => {
    expect(await detect({ 'package.json': app, ...files })).toMatchObject({ setup: containing(setup), test });
  });

  it('installs and builds a workspace from its root, wherever the working folder is', async () => {
    const files = {
      'package.json': { workspaces: ['packages/*'] },
      'package-lock.json': '',
      'packages/core/package.json': { scripts: { build: 'tsc' } },
      'packages/web/package.json': app,
    };
    expect(await detect(files)).toMatchObject({ test: 'npm run test --workspaces --if-present', testRunner: 'Vitest' });
    expect(await detect(files, 'packages/web')).toMatchObject({
      setup: 'cd ../.. && npm ci',
      build: 'cd ../.. && npm run build --workspaces --if-present',
      test: 'npm test',
    });
  });

  it('survives a package.json that is no JSON', async () => {
    expect(await detect({ 'package.json': '{ "scripts": ' })).toEqual({ languages: [], testRunner: null });
  });
});

describe('detecting a Python project', () => {
  it.each([
    [
      { 'requirements.txt': 'flask', 'requirements-dev.txt': 'pytest' },
      'install -r requirements.txt -r requirements-dev.txt',
    ],
    [{ 'pyproject.toml': '[project]\ndependencies = ["attrs"]' }, 'pip install -e . '],
    [{ 'pyproject.toml': '[project.optional-dependencies]\ndev = []\ntest = []' }, "pip install -e '.[test]'"],
    [{ 'pyproject.toml': '[dependency-groups]\ndev = ["pytest"]' }, 'pip install --group dev'],
    [{ 'setup.py': 'setup(tests_require=["mock", "a[b]"])' }, "pip install 'mock' 'a[b]'"],
    [{ 'requirements-test.txt': 'pytest==6.2.2' }, "requirements-test.txt && pip install 'pytest>=7.4,<8;"],
    [{ 'setup.py': 'setup(entry_points={})' }, 'pip install -e .'],
    [{ 'tox.ini': '[testenv]\nextras = check' }, "pip install -e '.[check]'"],
    [{ 'tox.ini': '[testenv]\ndeps = -r{toxinidir}/ci/needs.txt', 'ci/needs.txt': 'mock' }, 'install -r ci/needs.txt'],
    [{ 'pyproject.toml': '[tool.hatch.envs.test]\ndependencies = ["a>1"]' }, "pip install 'a>1'"],
    [{ 'setup.py': 'setup(extras_require={"tests": ["mock"]})' }, "pip install -e '.[tests]'"],
    [{ 'pyproject.toml': '', 'uv.lock': '' }, 'uv sync --active --frozen'],
    [
      { 'tox.ini': '[testenv]\ndeps =\n  pytest\n  mock>=4\n  py27: six\ncommands = pytest' },
      "pip install 'mock>=4' pytest",
    ],
    [{ 'pyproject.toml': '[tool.pytest.ini_options]\naddopts = "--cov=a"\n[other]\ntimeout = 1' }, 'pytest pytest-cov'],
    [{ 'pyproject.toml': '[tool.poetry]' }, 'poetry install'],
  ])('with %j sets up by %s', async (files, setup) => {
    expect(await detect({ 'tests/test_a.py': '', ...files })).toMatchObject({
      setup: containing(setup),
      test: 'python3 -m pytest',
      testRunner: 'pytest',
    });
  });

  it('has no set-up if it has no dependencies', async () => {
    const files = { 'a.py': '', 'requirements.txt': '# none\n', 'pyproject.toml': '[project]\ndependencies = []' };
    expect(await detect(files)).toEqual({ languages: ['Python'], testRunner: null });
  });

  it('is not taken for Node because of the tools of its front end', async () => {
    const files = { 'manage.py': '', 'shop/tests.py': '', 'app.js': '', 'package.json': app };
    expect(await detect(files)).toMatchObject({ test: 'python3 manage.py test' });
  });
});

it("tests by a Makefile, with the main ecosystem's set-up", async () => {
  const files = { Makefile: 'test:\n', 'a.js': '', 'package.json': { dependencies: { a: '1' } } };
  expect(await detect(files)).toMatchObject({ setup: containing('npm install'), test: 'make test' });
});
