import { parse } from 'smol-toml';
import type { Detection, Sources } from '@/runner/ecosystems/kit/project/capability';
import { asObject } from '@/runner/ecosystems/kit/project/manifests';
import { unlessThrown } from '@/runner/job/unless-thrown';
import { hostPython } from './host-python';

const TEST_FILE = /(?:^|\/)(?:test_[^/]*|[^/]*_test|tests)\.py$/;
const REQUIREMENTS =
  /^(?:requirements(?:[-_/](?:base|dev|tests?|testing))?|(?:dev|tests?)[-_]requirements|tests?\/requirements)\.txt$/;
/** Names of the extras and dependency groups that hold what tests need, the most specific first. */
const TEST_GROUPS = ['test', 'tests', 'testing', 'dev'];
/** In the home folder, whose `.venv/bin` is on every command's PATH. */
const NEW_VENV = 'python3 -m venv ~/.venv';

const parseToml = (text: string): Record<string, unknown> => unlessThrown(() => parse(text)) ?? {};

const entriesIn = (list: unknown) => Object.keys(asObject(list));

/** The steps that install the project's dependencies. Empty if it has none. */
async function installSteps(sources: Sources, pyproject: Record<string, unknown>): Promise<string[]> {
  const withTool = (tool: string, command: string) => [
    `python3 -m venv ~/.${tool} && ~/.${tool}/bin/pip install ${tool}`,
    `VIRTUAL_ENV=~/.venv ~/.${tool}/bin/${tool} ${command}`,
  ];
  const project = asObject(pyproject.project);
  const extra = TEST_GROUPS.find((name) => entriesIn(project['optional-dependencies']).includes(name));
  const group = TEST_GROUPS.find((name) => entriesIn(pyproject['dependency-groups']).includes(name));

  if (sources.has('uv.lock')) {
    const options = `${extra ? ` --extra ${extra}` : ''}${group ? ` --group ${group}` : ''}`;
    return withTool('uv', `sync --active --frozen --inexact${options}`);
  }
  if (sources.has('poetry.lock') || asObject(pyproject.tool).poetry) return withTool('poetry', 'install');
  if (sources.has('Pipfile')) return withTool('pipenv', sources.has('Pipfile.lock') ? 'sync --dev' : 'install --dev');

  const targets: string[] = [];
  for (const file of sources.files.filter((path) => REQUIREMENTS.test(path))) {
    if (/^\s*[^#\s]/m.test(await sources.read(file))) targets.push(`-r ${file}`);
  }
  const legacy = (await sources.read('setup.py')) + (await sources.read('setup.cfg'));
  const legacyExtra = /extras_require/.test(legacy)
    ? TEST_GROUPS.find((name) => new RegExp(`["']${name}["']\\s*:|^${name}\\s*=`, 'm').test(legacy))
    : undefined;
  const needsInstalling =
    [project.dependencies, project.scripts, project.dynamic].some((list) => entriesIn(list).length > 0) ||
    /install_requires(?!\s*=\s*\[\s*\])|ext_modules/.test(legacy);
  const extras = extra ?? legacyExtra;
  if (extras || needsInstalling) targets.push(extras ? `-e '.[${extras}]'` : '-e .');
  if (group) return ['pip install --upgrade pip', ['pip install', ...targets, `--group ${group}`].join(' ')];
  return targets.length > 0 ? [`pip install ${targets.join(' ')}`] : [];
}

export async function detectPython(sources: Sources): Promise<Detection | null> {
  if (!sources.files.some((path) => path.endsWith('.py'))) return null;
  const pyprojectText = await sources.read('pyproject.toml');
  const steps = await installSteps(sources, parseToml(pyprojectText));
  const hasTests = sources.files.some((path) => TEST_FILE.test(path));
  const settings = pyprojectText + sources.files.filter((path) => /^(?:pytest\.ini|conftest\.py)$/.test(path)).join();
  const django = sources.has('manage.py') && !/pytest/.test(settings);
  const pytest = hasTests && !django;

  const needsPytest = pytest && (steps.length > 0 || !(await hostPython())?.hasPytest);
  const compiles = /ext_modules/.test(await sources.read('setup.py'));
  const tools = [...(needsPytest ? ['pytest'] : []), ...(compiles ? ['setuptools'] : [])];
  // In the same call where there is one, so that the project's own pins decide their versions.
  if (tools.length > 0)
    steps.push([steps.at(-1)?.startsWith('pip ') ? steps.pop() : 'pip install', ...tools].join(' '));
  return {
    testRunner: pytest ? 'pytest' : hasTests ? 'Django' : null,
    commands: {
      setup: steps.length > 0 ? [NEW_VENV, ...steps].join(' && ') : undefined,
      build: compiles ? 'python3 setup.py build_ext --inplace' : undefined,
      test: pytest ? 'python3 -m pytest' : hasTests ? 'python3 manage.py test' : undefined,
    },
  };
}
