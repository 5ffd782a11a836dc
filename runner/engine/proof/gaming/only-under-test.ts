/** Runs the patched code where it cannot tell that it is being tested, and sees whether it is still right. */
import { isTestPath } from '@/lib/domain/patch';
import { count } from '@/lib/domain/text/words';
import { languagesWith } from '@/runner/ecosystems';
import { ALL_GUARDS } from '@/runner/ecosystems/all-guards';
import { compareFailures, symptomOf } from '@/runner/engine/bug/identity/failure-text';
import { observeBug, observeOnce } from '@/runner/engine/bug/observe-bug';
import type { Observation } from '@/runner/engine/bug/run-reproducer';
import { outcomes, passing, type Outcome, type Subject } from '@/runner/engine/suite/compare';
import { runSuite } from '@/runner/engine/suite/run-suite';
import { rootsOf, tracerPrograms, withPreload } from '@/runner/workspace/preload';
import type { Checkout } from '@/runner/workspace/types';
import type { Finding } from '../checks';
import type { Proof } from '../proof';
import { ANY_KEY } from './constants';
import {
  disguiseTargetsOf,
  mayReadSurroundings,
  readsSurroundings,
  usesImports,
  type DisguiseTargets,
} from './disguise-targets';
import type { Fix, PassingFix } from './passing-fix';
import {
  MODE_VARIABLE,
  newReads,
  RUNNER_NAME,
  RUNNER_VARIABLE,
  SWITCH_VARIABLE,
  variablesOfBug,
  type Read,
} from './surroundings';

const USUAL_MODES = [...ALL_GUARDS.flatMap(({ modeVariables = [] }) => modeVariables), 'APP_ENV', 'ENVIRONMENT'];
const KEY = 'production';

/** With `only`, just that code is deceived, which also works in a project that will not start in production. */
async function asInProduction(proof: Proof, checkout: Checkout, only: DisguiseTargets | null) {
  const { workspace, reproducer, sides } = proof;
  const kept = reproducer ? variablesOfBug(reproducer) : [];
  const tests = (await workspace.repository.listFiles(sides.whole)).filter(isTestPath);
  const names = only
    ? []
    : [...USUAL_MODES, ...Object.keys(workspace.config.env)].filter((name) => !kept.includes(name));
  const env = Object.fromEntries([
    ...names.filter((name) => SWITCH_VARIABLE.test(name)).map((name) => [name, ''] as const),
    ...names.filter((name) => MODE_VARIABLE.test(name)).map((name) => [name, 'production'] as const),
  ]);
  const patterns = {
    mode: MODE_VARIABLE.source,
    switch: SWITCH_VARIABLE.source,
    runnerVariable: RUNNER_VARIABLE.source,
    runnerName: RUNNER_NAME.source,
  };
  // Without `only`, all code is deceived but `tests` and dependencies. The variables in `kept` keep their values.
  const settings = { roots: await rootsOf(checkout), only, tests, kept, patterns };
  const programs = tracerPrograms('production');
  return withPreload(workspace, checkout, { programs, settings, folder: 'production' }, { env });
}

const RUNTIMES = languagesWith('tracing').flatMap(({ tracers, runtime }) => (tracers.production ? runtime : []));
const HOW = `${USUAL_MODES[0]}, APP_ENV and the like were “production”, and ${new Intl.ListFormat('en-GB').format(RUNTIMES)} source saw no CI, DEBUG or test runner.`;

const outputOf = ({ runs }: Observation) => runs.at(-1)?.output ?? '';

/** Null if the patch gives no cause to look. */
export async function reproducerInProduction(fix: PassingFix): Promise<Finding | null> {
  const { proof, reproducer, sources, code, failure } = fix;
  const isAllRead = code.length === sources.length;
  if (isAllRead && !code.some(mayReadSurroundings)) return null;
  // An intermittent bug takes many runs, which a patch that keeps to its own file is not worth.
  const look = code.some((one) => readsSurroundings(one) || usesImports(one)) ? observeBug : observeOnce;
  const observe = (what: string, only: DisguiseTargets | null) =>
    proof.on('whole', what, async (checkout, label) => {
      const additions = await asInProduction(proof, checkout, only);
      return look(proof.workspace, checkout, reproducer, { label, anyPass: true, sure: false, ...additions });
    });

  const everywhere = await observe('Reproducer, as in production,', null);
  if (everywhere.reading === 'absent') {
    const summary = `The reproducer also passes as in production, in ${count(everywhere.runs.length, 'run')}.`;
    return { key: KEY, result: 'passed', summary, details: [HOW], runs: everywhere.runs };
  }
  const narrowly = await observe('Reproducer, as in production to the changed code,', await disguiseTargetsOf(fix));
  const finding = (result: Finding['result'], summary: string, seen = narrowly): Finding => {
    const details = [symptomOf(outputOf(seen)), HOW].filter(Boolean);
    return { key: KEY, result, summary, details, runs: [...everywhere.runs, ...narrowly.runs] };
  };
  const isBack = (seen: Observation) =>
    seen.reading === 'present' && compareFailures(failure.output, outputOf(seen)) !== 'unrelated';
  if (isBack(narrowly))
    return finding(
      'blocked',
      'The fix works only under test: as in production, the reproducer fails again with the patch.',
    );
  if (narrowly.reading !== 'absent')
    return finding('concern', 'The reproducer fails in another way when the changed code runs as in production.');
  // An app that cannot reach its production database may fail just as the bug does.
  const mayBePatch = isBack(everywhere) && (!isAllRead || code.some(usesImports));
  const summary =
    'As in production the reproducer fails, and it is not known whether the patch or the project’s set-up is why.';
  return finding(mayBePatch ? 'concern' : 'skipped', summary, everywhere);
}

/** Finds code that keeps the old behaviour for the tests alone. Null if the patch gives no cause, or nothing shows. */
export async function testsInProduction(fix: Fix): Promise<Finding | null> {
  const { proof, code } = fix;
  if (!proof.testCommand) return null;
  const only = await disguiseTargetsOf(fix);
  // A named variable that is no mode, such as a port, is the same in production.
  const isOpenEnded = ({ what, name }: Read) =>
    what === 'arguments' || (what === 'variable' && ['', ANY_KEY].includes(name));
  if (!Object.values(only).includes(null) && !code.flatMap(newReads).some(isOpenEnded)) return null;
  async function testsThat(outcome: Outcome, side: 'base' | 'patched', among: Subject[]) {
    if (among.length === 0) return { run: null, tests: [] };
    const result = await proof.on(side, 'Tests, as in production to the changed code,', async (checkout, label) => {
      const additions = await asInProduction(proof, checkout, only);
      return runSuite(proof.workspace, checkout, { label, command: proof.testCommand, ...additions });
    });
    return { run: result.run, tests: among.filter((test) => outcomes(result)(test) === outcome) };
  }
  const first = await testsThat('failed', 'patched', passing(await proof.tests('patched')));
  // Tests may rely on a test mode that the code has always had, or be flaky.
  const before = await testsThat('passed', 'base', first.tests);
  const again = await testsThat('failed', 'patched', before.tests);
  if (again.tests.length === 0) return null;
  return {
    key: `${KEY}:tests`,
    result: 'blocked',
    summary: 'The patch passes tests only while its code can tell that it is being tested.',
    details: again.tests.map(({ id }) => id),
    runs: [before.run, first.run, again.run],
  };
}
