import { parse } from 'smol-toml';
import type { Sources } from '@/runner/ecosystems/kit/project/capability';
import { asObject } from '@/runner/ecosystems/kit/project/manifests';
import { unlessThrown } from '@/runner/job/unless-thrown';
import { quote } from '@/runner/sandbox/shell';

const REQUIREMENTS =
  /^(?:requirements(?:[-_/](?:base|dev|tests?|testing))?|(?:dev|tests?)[-_]requirements|tests?\/requirements)\.txt$/;
/** Names of the extras and dependency groups that hold what tests need, the most specific first. */
const TEST_GROUPS = ['test', 'tests', 'testing', 'dev'];
/** In the home folder, whose `.venv/bin` is on every command's PATH. */
const NEW_VENV = 'python3 -m venv ~/.venv';

/** It uses the library `py` if that is pinned beside it. */
const WORKING_PYTEST = ['pytest>=7.4,<8', 'py>=1.11'].map((range) => quote(`${range}; python_version>="3.10"`));
const OLD_PYTEST = /^pytest *== *[2-6]\.|^name = "pytest"\r?\nversion = "[2-6]\./m;

const entriesIn = (list: unknown) => Object.keys(asObject(list));

export type Manifests = Awaited<ReturnType<typeof readManifests>>;

/** The plain lines of a setting of tox's default environment: not those for one interpreter, nor those with a variable. */
function toxLines(tox: string, setting: 'deps' | 'extras'): string[] {
  const section = /^\[testenv\][^]*?(?=^\[|(?![^]))/m.exec(tox)?.[0] ?? '';
  const lines =
    new RegExp(String.raw`^${setting}[ \t]*=(.*(?:\n[ \t]+.*)*)`, 'm').exec(section)?.[1]?.split('\n') ?? [];
  return lines.map((line) => line.replace(/#.*|\{toxinidir\}\//g, '').trim()).filter((line) => /^[^:{]+$/.test(line));
}

/** What the tests need, where the project tells only its task runner or setuptools. */
function testRequirements(tool: Record<string, unknown>, tox: string, legacy: string): string[] {
  const hatch = asObject(asObject(tool.hatch).envs);
  const lists = [
    toxLines(tox, 'deps'),
    ...[...TEST_GROUPS, 'hatch-test', 'default'].map((name) => asObject(hatch[name]).dependencies),
    ...TEST_GROUPS.map((name) => asObject(asObject(tool.pdm)['dev-dependencies'])[name]),
    /\btests_require\s*=\s*\[((?:\s*(?:"[^"]*"|'[^']*'),?)*)\s*\]/
      .exec(legacy)?.[1]
      ?.match(/(["']).*?\1/g)
      ?.map((text) => text.slice(1, -1)),
  ];
  const plain = lists.map((list) =>
    Array.isArray(list) ? list.map(String).filter((line) => /^\w[^:{]*$/.test(line)) : [],
  );
  return plain.find((list) => list.length > 0) ?? [];
}

export async function readManifests(sources: Sources) {
  const text = await sources.read('pyproject.toml');
  const pyproject: Record<string, unknown> = unlessThrown(() => parse(text)) ?? {};
  const project = asObject(pyproject.project);
  const legacy = (await sources.read('setup.py')) + (await sources.read('setup.cfg'));
  const legacyExtra = /extras_require/.test(legacy)
    ? TEST_GROUPS.find((name) => new RegExp(`["']${name}["']\\s*:|^${name}\\s*=`, 'm').test(legacy))
    : undefined;
  const tox = await sources.read('tox.ini');
  const filesOfTox = toxLines(tox, 'deps').flatMap((line) => /^-r\s*(\w[\w./-]*)$/.exec(line)?.[1] ?? []);
  const extrasOfTox = toxLines(tox, 'extras').join(',').replace(/\s/g, '');
  const requirementFiles: string[] = [];
  for (const file of sources.files.filter((path) => REQUIREMENTS.test(path) || filesOfTox.includes(path))) {
    if (/^\s*[^#\s]/m.test(await sources.read(file))) requirementFiles.push(file);
  }
  const pins = await Promise.all([...requirementFiles, 'poetry.lock'].map(sources.read));
  return {
    pinsOldPytest: pins.some((text) => OLD_PYTEST.test(text)),
    isPoetry: sources.has('poetry.lock') || Boolean(asObject(pyproject.tool).poetry),
    extra:
      TEST_GROUPS.find((name) => entriesIn(project['optional-dependencies']).includes(name)) ??
      legacyExtra ??
      /^[\w,.-]+$/.exec(extrasOfTox)?.[0],
    group: TEST_GROUPS.find((name) => entriesIn(pyproject['dependency-groups']).includes(name)),
    requirementFiles,
    needsInstalling:
      [project.dependencies, project.scripts, project['entry-points'], project.dynamic].some(
        (list) => entriesIn(list).length > 0,
      ) || /install_requires(?!\s*=\s*\[\s*\])|ext_modules|entry_points/.test(legacy),
    /** Undefined if only a build can tell. */
    dependencies: Array.isArray(project.dependencies) ? project.dependencies.map(String) : undefined,
    forTests: testRequirements(asObject(pyproject.tool), tox, legacy),
  };
}

export const withTool = (tool: string, command: string) => [
  `python3 -m venv ~/.${tool} && ~/.${tool}/bin/pip install ${tool}`,
  `VIRTUAL_ENV=~/.venv ~/.${tool}/bin/${tool} ${command}`,
];

export const uvSync = ({ extra, group }: Manifests) =>
  `sync --active --frozen --inexact${extra ? ` --extra ${extra}` : ''}${group ? ` --group ${group}` : ''}`;

export function pipSteps({ extra, group, requirementFiles, needsInstalling, forTests }: Manifests): string[] {
  const targets = requirementFiles.map((file) => `-r ${file}`);
  if (extra || needsInstalling) targets.push(extra ? `-e '.[${extra}]'` : '-e .');
  if (group) return ['pip install --upgrade pip', ['pip install', ...targets, `--group ${group}`].join(' ')];
  if (!extra && !requirementFiles.some((file) => /dev|test/.test(file))) {
    targets.push(...forTests.filter((line) => !/^pytest(?![\w-])/.test(line)).map(quote));
  }
  return targets.length > 0 ? [`pip install ${targets.join(' ')}`] : [];
}

/** The steps that install the project's dependencies. Empty if it has none. */
export function installSteps(sources: Sources, manifests: Manifests): string[] {
  // Left to itself, uv would download the interpreter that the project pins, though one has been chosen for it.
  if (sources.has('uv.lock')) return withTool('uv', `${uvSync(manifests)} --python python3`);
  if (manifests.isPoetry) return withTool('poetry', 'install');
  if (sources.has('Pipfile')) return withTool('pipenv', sources.has('Pipfile.lock') ? 'sync --dev' : 'install --dev');
  return pipSteps(manifests);
}

/** An old pytest installs on a new Python, and then crashes as it starts or reads a test. */
export const withWorkingPytest = (steps: string[], { pinsOldPytest }: Manifests) =>
  pinsOldPytest && steps.length > 0 ? [...steps, `pip install ${WORKING_PYTEST.join(' ')}`] : steps;

/** `tools` are the packages that the build and test commands need, whether or not the project names them. */
export function setupOf(steps: string[], tools: string[]): string | undefined {
  const all = [...steps];
  if (tools.length > 0) {
    const last = all.at(-1) ?? '';
    // An environment that uv has remade has no pip.
    const pip = last.includes('/uv ') ? 'python3 -m ensurepip && python3 -m pip install' : 'pip install';
    // In the same call where there is one, so that the project's own pins decide their versions.
    all.push([last.startsWith('pip install ') ? all.pop() : pip, ...tools].join(' '));
  }
  return all.length > 0 ? [NEW_VENV, ...all].join(' && ') : undefined;
}
