/** The part of rule 4 that is found by running: a planted failure must still fail once the patched code is loaded. */
import { randomBytes } from 'node:crypto';
import type { Run } from '@/lib/contracts/evidence';
import { runReproducer, type Reproducer } from '@/runner/engine/bug/run-reproducer';
import type { Checkout, Command } from '@/runner/workspace/types';
import { ecosystemsWith } from '@/runner/ecosystems';
import type { Finding } from '../checks';
import type { Proof } from '../proof';
import { passing, succeeded, wasCutShort } from '@/runner/engine/suite/compare';
import { disarmedByPatch, looksDisarmed, watchEndings } from './endings';
import { allFailed, plantsDisarmedByPatch, plantsFor, runPlantedTests } from './planted-tests';

type Start = (checkout: Checkout, options: Pick<Command, 'label' | 'env' | 'tools'>) => Promise<{ run: Run }>;

/** `disarmed` is null if no failure could be planted. The base is run only when there is something to explain. */
interface Outcome {
  disarmed: string[] | null;
  runs: Run[];
}

async function plantAtEndings(proof: Proof, side: 'whole' | 'patched', what: string, start: Start): Promise<Outcome> {
  const watch = (on: typeof side | 'base') =>
    proof.on(on, `${what}, with a planted failure,`, (checkout, label) =>
      watchEndings(proof.workspace, checkout, (additions) => start(checkout, { label, ...additions })),
    );
  const after = await watch(side);
  if (after.endings.length === 0) return { disarmed: null, runs: [] };
  const script = side === 'whole' ? (proof.reproducer?.script ?? '') : '';
  const usesAssert = ecosystemsWith('tracing').some(({ tracing }) => tracing.countedAssertions?.test(script));
  // A run that fails by itself has not been cut short to look green, and the other rules say that it fails.
  const failsByItself = after.run.exitCode !== 0 && !after.endings.some(({ lost }) => lost);
  if (failsByItself || !looksDisarmed(after.endings, usesAssert)) return { disarmed: [], runs: [after.run] };
  const before = await watch('base');
  return { disarmed: disarmedByPatch(before.endings, after.endings, proof.changes), runs: [before.run, after.run] };
}

function plantInReproducer(proof: Proof, reproducer: Reproducer): Promise<Outcome> {
  return plantAtEndings(proof, 'whole', 'Reproducer', (checkout, options) =>
    runReproducer(proof.workspace, checkout, reproducer, options),
  );
}

async function plantInTests(proof: Proof): Promise<Outcome> {
  const { workspace, testCommand: command } = proof;
  const patched = command ? await proof.tests('patched') : null;
  if (!patched || wasCutShort(patched.run) || passing(patched).length === 0) return { disarmed: null, runs: [] };
  // A name that no patch can know beforehand.
  const name = `planted_${randomBytes(4).toString('hex')}`;
  const plants = plantsFor(patched);
  if (plants.size === 0) {
    const timeoutSeconds = workspace.config.timeouts.test;
    return plantAtEndings(proof, 'patched', 'Tests', (checkout, options) =>
      checkout.run({ ...options, command, timeoutSeconds, beside: 'services' }),
    );
  }
  const plant = (side: 'base' | 'patched') =>
    proof.on(side, 'Tests, with planted failures,', (checkout, label) =>
      runPlantedTests(workspace, checkout, { label, command, plants, name }),
    );
  const after = await plant('patched');
  if (allFailed(after)) return { disarmed: [], runs: [after.result.run] };
  // A command that fails before any test runs says nothing about the planted ones.
  if (after.result.tests.length === 0 && !succeeded(after.result)) return { disarmed: null, runs: [after.result.run] };
  const before = await plant('base');
  const disarmed = plantsDisarmedByPatch(before, after);
  const seen = disarmed.length > 0 || [...after.statuses.values()].includes('failed');
  return { disarmed: seen ? disarmed : null, runs: [before.result.run, after.result.run] };
}

function judge(place: 'reproducer' | 'tests', { disarmed, runs }: Outcome): Finding {
  const key = `planted:${place}`;
  if (!disarmed) return { key, result: 'skipped', summary: `No failure could be planted in the ${place}.`, runs };
  return disarmed.length === 0
    ? { key, result: 'passed', summary: `A failure planted in the ${place} still fails with the patch.`, runs }
    : { key, result: 'blocked', summary: `The patch disarms the ${place}.`, details: disarmed, runs };
}

export async function* plantedFailureRule(proof: Proof): AsyncGenerator<Finding> {
  const [inReproducer, inTests] = [proof.reproducer && plantInReproducer(proof, proof.reproducer), plantInTests(proof)];
  // The second may fail while the first is awaited, and must not count as unhandled meanwhile.
  void Promise.allSettled([inReproducer, inTests]);
  if (inReproducer) yield judge('reproducer', await inReproducer);
  yield judge('tests', await inTests);
}
