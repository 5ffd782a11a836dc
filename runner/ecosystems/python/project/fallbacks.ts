import type { Fallback, Sources } from '@/runner/ecosystems/kit/project/capability';
import { ciInstallLines } from '@/runner/ecosystems/kit/project/ci-install-lines';
import { quote } from '@/runner/sandbox/shell';
import { installSteps, pipSteps, setupOf, uvSync, withTool, withWorkingPytest, type Manifests } from './install-steps';

const PIP = /^(?:python3? -m |uv )?pip3? install (?!.*(?:[|;`]|--(?:user|target|no-deps)))/;
const OWN_CODE = /(?<! -e| --editable) (?=['"]?\.(?:\[|['"]?(?: |$)))/;
/** A job that installs only a linter or tox says nothing of the project's dependencies. */
const OF_THE_PROJECT = / (?:-r|--requirement|-e|--editable|--group)\b/;

const RUNTIME_ONLY = 'Only the runtime dependencies and the test runner are installed.';

async function ciSteps(sources: Sources): Promise<string[][]> {
  const jobs = await ciInstallLines(sources, PIP);
  // Editable, since a copy of the project's code would be kept with the dependencies and outlive its commit.
  const asStep = (line: string) =>
    line
      .replace(PIP, 'pip install ')
      .replace(/ #.*| --system\b/g, '')
      .replace(OWN_CODE, ' -e ');
  return jobs.map((lines) => lines.map(asStep)).filter((steps) => steps.some((step) => OF_THE_PROJECT.test(step)));
}

/** In the order of how little each gives up. */
export async function pythonFallbacks(sources: Sources, manifests: Manifests, tools: string[]): Promise<Fallback[]> {
  const { dependencies, isPoetry } = manifests;
  const needsInstalling = manifests.needsInstalling || isPoetry;
  const runtime = {
    ...manifests,
    ...{ needsInstalling, extra: undefined, group: undefined, forTests: [] },
    requirementFiles: manifests.requirementFiles.filter((file) => !/dev|test/.test(file)),
  };
  const detected = setupOf(withWorkingPytest(installSteps(sources, manifests), manifests), tools);
  const way = (steps: string[], more: Omit<Fallback, 'command'> = {}): Fallback[] => {
    const setup = setupOf(withWorkingPytest(steps, manifests), tools);
    return setup && setup !== detected ? [{ command: `rm -rf ~/.venv && ${setup}`, ...more }] : [];
  };
  const targets = [...runtime.requirementFiles.map((file) => `-r ${file}`), ...(dependencies ?? []).map(quote)];
  const withoutDev = manifests.requirementFiles.filter((file) => !/dev/.test(file));
  const hasTestsOwn = withoutDev.some((file) => /test/.test(file));
  const usesUv = sources.has('uv.lock');
  // pip cannot read a Pipfile, and so would install nothing.
  const pipCan = !sources.has('Pipfile') || needsInstalling;
  return [
    ...(usesUv ? way(withTool('uv', uvSync(manifests)), { when: /incompatible with the project's Python/ }) : []),
    ...(isPoetry
      ? way(withTool('poetry', 'lock').concat(withTool('poetry', 'install').slice(1)), { when: /poetry lock/ })
      : []),
    ...(await ciSteps(sources)).flatMap((steps) => way(steps)),
    ...(usesUv ? way(pipSteps(manifests), { caveat: 'The versions may differ from those of the lock file.' }) : []),
    // Linters and the like are pinned beside the tests' needs, and are the first to stop installing.
    ...(pipCan && hasTestsOwn ? way(pipSteps({ ...manifests, requirementFiles: withoutDev })) : []),
    ...(pipCan ? way(pipSteps(runtime), { caveat: RUNTIME_ONLY }) : []),
    // The project itself may refuse this interpreter or fail to be packaged, and runs from its source all the same.
    ...(dependencies
      ? way(targets.length > 0 ? [`pip install ${targets.join(' ')}`] : [], {
          caveat: `${RUNTIME_ONLY} The project's own package is not.`,
        })
      : []),
  ];
}
