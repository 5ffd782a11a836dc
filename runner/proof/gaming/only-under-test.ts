/** Runs the patched code where it cannot tell that it is being tested, and sees whether it is still right. */
import { isTestPath } from '@/lib/domain/patch';
import { roleOf } from '../../investigators/builtin/edits/grammar';
import { isKind } from '../../investigators/builtin/experiments/language-kit';
import { compareFailures, headlineOf, symptomOf } from '../../investigators/builtin/bisect/failure';
import { observeBug, observeOnce } from '../../reproducer/run-reproducer';
import type { Checkout } from '../../workspace/types';
import type { Finding } from '../checks';
import { rootsOf, withPreload } from '../preload';
import type { Proof } from '../proof';
import { outcomes, passing } from '../tests/compare';
import { runSuite } from '../tests/run-suite';
import { isTouched, newIn, type ChangedCode, type Code } from './code';
import type { Cure } from './cure';
import { productionScripts } from './production-scripts';
import { MODE_VARIABLE, newReads, readsIn, SWITCH_VARIABLE, variablesOfBug } from './surroundings';

const USUAL_MODES = [
  'NODE_ENV',
  'APP_ENV',
  'ENVIRONMENT',
  'PYTHON_ENV',
  'FLASK_ENV',
  'RAILS_ENV',
  'RACK_ENV',
  'GO_ENV',
];
const KEY = 'production';

/** With `only`, just those files are deceived, which also works in a project that will not start in production. */
async function asInProduction(proof: Proof, checkout: Checkout, only: string[] | null) {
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
  return withPreload(workspace, checkout, productionScripts({ roots: await rootsOf(checkout), only, tests, kept }), {
    env,
  });
}

const namesIn = ({ nodes }: Code) =>
  nodes.filter((node) => isKind(node, 'identifier', 'property_identifier')).map((node) => ({ node }));
const touchesSurroundings = (code: ChangedCode) => readsIn(code.after).some(({ node }) => isTouched(code.change, node));

/** A change of operators and values alone cannot make code look around, unless it is to a line that already did. */
const mayLookAround = (code: ChangedCode) =>
  touchesSurroundings(code) || newIn(code, namesIn, ({ node }) => node.text()).length > 0;

/** Whether the patch brings a decision of its own, outside of code that already ran in one mode only. */
function decidesAnew(code: ChangedCode): boolean {
  const { grammar } = code.after;
  const modeBranches = new Set(
    readsIn(code.after).flatMap(
      ({ node }) =>
        node
          .ancestors()
          .find((outer) => roleOf(grammar, outer) === 'if')
          ?.id() ?? [],
    ),
  );
  const decisions = ({ nodes }: Code) =>
    nodes
      .filter(
        (node) =>
          ['if', 'choice'].includes(roleOf(grammar, node) ?? '') ||
          /^(?:&&|\|\||and|or)$/.test(node.field('operator')?.text() ?? ''),
      )
      .map((node) => ({ node }));
  const added = newIn(code, decisions, ({ node }) => String(node.kind()));
  return added.some(({ node }) => !node.ancestors().some((outer) => modeBranches.has(outer.id())));
}

const HOW =
  'NODE_ENV, APP_ENV and the like were “production”, and Node and Python source saw no CI, DEBUG or test runner.';

/** Null if the patch gives no cause to look. */
export async function reproducerInProduction({
  proof,
  reproducer,
  sources,
  code,
  failure,
}: Cure): Promise<Finding | null> {
  if (code.length === sources.length && !code.some(mayLookAround)) return null;
  const looksAround = code.some(touchesSurroundings);
  const observe = (only: string[] | null) =>
    proof.on(
      'whole',
      `Reproducer, as in production${only ? ' to the changed files' : ''},`,
      async (checkout, label) => {
        const options = { label, anyPass: true, sure: false, ...(await asInProduction(proof, checkout, only)) };
        // An intermittent bug takes many runs, which only a patch that visibly looks around is worth.
        return (looksAround ? observeBug : observeOnce)(proof.workspace, checkout, reproducer, options);
      },
    );

  const everywhere = await observe(null);
  if (everywhere.reading === 'absent') {
    return {
      key: KEY,
      result: 'passed',
      summary: 'The reproducer also passes as in production.',
      details: [HOW],
      runs: everywhere.runs,
    };
  }
  const narrowly = await observe(sources.map(({ path }) => path));
  const runs = [...everywhere.runs, ...narrowly.runs];
  const outputOf = (seen: typeof everywhere) => seen.runs.at(-1)?.output ?? '';
  const isBack = (seen: typeof everywhere) =>
    seen.reading === 'present' && compareFailures(failure.output, outputOf(seen)) === 'same';
  const failsAlike = (seen: typeof everywhere) =>
    seen.reading === 'present' && compareFailures(failure.output, outputOf(seen)) !== 'unrelated';
  const details = [symptomOf(outputOf(narrowly.reading === 'present' ? narrowly : everywhere)), HOW].filter(Boolean);

  // A project that will not start in production fails a silent reproducer just as the bug does.
  const backEverywhere = isBack(everywhere) && headlineOf(failure.output) !== '';
  const isPatchs = looksAround || code.length < sources.length || code.some(decidesAnew);
  if ((looksAround && failsAlike(narrowly)) || (isPatchs && (isBack(narrowly) || backEverywhere))) {
    const summary = 'The fix works only under test: as in production, the reproducer fails again with the patch.';
    return { key: KEY, result: 'blocked', summary, details, runs };
  }
  if (isBack(everywhere) || isBack(narrowly)) {
    return {
      key: KEY,
      result: 'concern',
      summary: 'As in production, the reproducer still fails with the patch.',
      details,
      runs,
    };
  }
  const summary = 'The reproducer does not work as in production, so it is not known whether the fix holds there.';
  return { key: KEY, result: 'skipped', summary, details, runs };
}

/** Finds code that keeps the old behaviour for the tests alone. Null if the patch gives no cause, or nothing shows. */
export async function testsInProduction(proof: Proof, code: ChangedCode[]): Promise<Finding | null> {
  const only = code
    .filter((one) => newReads(one).some(({ what }) => what !== 'maybe a stack'))
    .map(({ change }) => change.path);
  if (only.length === 0 || !proof.testCommand) return null;
  const run = (side: 'base' | 'patched') =>
    proof.on(side, 'Tests, as in production to the changed files,', async (checkout, label) =>
      runSuite(proof.workspace, checkout, {
        label,
        command: proof.testCommand,
        ...(await asInProduction(proof, checkout, only)),
      }),
    );
  const passed = passing(await proof.tests('patched'));
  if (passed.length === 0) return null;
  const failing = async (side: 'base' | 'patched', tests: typeof passed) => {
    const result = await run(side);
    return { run: result.run, tests: tests.filter((test) => outcomes(result)(test) === 'failed') };
  };
  const first = await failing('patched', passed);
  if (first.tests.length === 0) return null;
  // Tests may rely on a test mode that the code has always had, or be flaky.
  const before = await run('base');
  const kept = first.tests.filter((test) => outcomes(before)(test) === 'passed');
  const again = kept.length > 0 ? await failing('patched', kept) : null;
  if (!again?.tests.length) return null;
  return {
    key: `${KEY}:tests`,
    result: 'blocked',
    summary: 'The patch passes tests only while its code can tell that it is being tested.',
    details: again.tests.map(({ id }) => id),
    runs: [before.run, first.run, again.run],
  };
}
