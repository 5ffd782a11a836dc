import type { Detection, Sources } from '@/runner/ecosystems/kit/project/capability';
import { findPin } from '@/runner/ecosystems/kit/project/versions';
import { pythonFallbacks } from './fallbacks';
import { hostPython } from './host-python';
import { installSteps, readManifests, setupOf, withWorkingPytest } from './install-steps';
import { pytestPlugins } from './pytest-plugins';
import { pythonVersions } from './versions';

const TEST_FILE = /(?:^|\/)(?:test_[^/]*|[^/]*_test|tests)\.py$/;

/** Another interpreter is chosen for a project whose pin the usual one does not fit. */
async function hostHasPytest(sources: Sources): Promise<boolean> {
  const host = await hostPython();
  if (!host?.hasPytest) return false;
  const pin = await findPin(pythonVersions, sources);
  return pin?.fits({ version: host.version, said: host.version, bin: host.folder }) ?? true;
}

export async function detectPython(sources: Sources): Promise<Detection | null> {
  if (!sources.files.some((path) => path.endsWith('.py'))) return null;
  const manifests = await readManifests(sources);
  const steps = withWorkingPytest(installSteps(sources, manifests), manifests);
  const hasTests = sources.files.some((path) => TEST_FILE.test(path));
  const settings =
    (await sources.read('pyproject.toml')) +
    sources.files.filter((path) => /^(?:pytest\.ini|conftest\.py)$/.test(path)).join();
  const django = sources.has('manage.py') && !/pytest/.test(settings);
  const pytest = hasTests && !django;

  const plugins = pytest ? await pytestPlugins(sources) : [];
  const needsPytest = pytest && (steps.length + plugins.length > 0 || !(await hostHasPytest(sources)));
  const compiles = /ext_modules/.test(await sources.read('setup.py'));
  const tools = [...(needsPytest ? ['pytest', ...plugins] : []), ...(compiles ? ['setuptools'] : [])];
  const setup = setupOf(steps, tools);
  return {
    testRunner: pytest ? 'pytest' : hasTests ? 'Django' : null,
    ...(setup && { fallbacks: () => pythonFallbacks(sources, manifests, tools) }),
    commands: {
      setup,
      build: compiles ? 'python3 setup.py build_ext --inplace' : undefined,
      test: pytest ? 'python3 -m pytest' : hasTests ? 'python3 manage.py test' : undefined,
    },
  };
}
