import { expect, it } from 'vitest';
import { sourcesOf } from '@/runner/ecosystems/kit/project/sources';
import { detectPython } from './detect';

async function installsOf(more) {
  const files = { 'test_a.py': '', ...more };
  const { fallbacks } = await detectPython(sourcesOf(Object.keys(files), async (path) => files[path], '.'));
  return (await fallbacks('2024-01-01')).map(({ command }) => command.split('venv ~/.venv && ')[1]);
}

const workflow = (...jobs) => ({
  '.github/workflows/ci.yml': JSON.stringify({ jobs: { ...jobs.map((run) => ({ steps: [{ run }] })) } }),
});
const pyproject = { 'pyproject.toml': '[project]\ndependencies = ["a>1"]\n[project.optional-dependencies]\ndev = []' };

it("tries CI's install as an editable one, then the runtime dependencies with the project and without", async () => {
  const jobs = workflow(
    'pip install ruff',
    'pip install -r ${{ matrix.file }}',
    'python -m pip install ".[ci]"\npytest',
  );
  expect(await installsOf({ ...pyproject, ...jobs })).toEqual([
    'pip install -e ".[ci]" pytest',
    'pip install -e . pytest',
    "pip install 'a>1' pytest",
  ]);
});

it('takes no line of CI that leaves the dependencies out, and survives a workflow that is no YAML', async () => {
  const files = { ...pyproject, ...workflow('pip install --no-deps -e .'), '.gitlab-ci.yml': 'a: [' };
  expect(await installsOf(files)).toHaveLength(2);
});

it('gives up the tools for development before what the tests need', async () => {
  const files = { 'requirements/dev.txt': 'a', 'requirements/tests.txt': 'b' };
  expect((await installsOf(files))[0]).toBe('pip install -r requirements/tests.txt pytest');
});

it('never takes an empty environment for a set-up', async () => {
  expect(await installsOf({ Pipfile: '[packages]\na = "*"' })).toEqual([]);
});
