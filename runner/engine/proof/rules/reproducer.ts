/** Rule 1: the reproducer fails without the patch, passes with it, and fails again once the fix is taken out. */
import { luckSentence, type Frequency } from '@/lib/domain/investigation/reproduction';
import { headlineOf, vacuousPass } from '@/runner/engine/bug/identity/failure-text';
import { observeBug, type BugObservation } from '@/runner/engine/bug/observe-bug';
import { mayChangeCheck } from '@/runner/engine/loading/changed-checks';
import type { Finding } from '../checks';
import type { Proof } from '../proof';
import { treeWithout, type Piece } from '../rescue/pieces';
import type { Sides } from '../sides';
import { withStatus } from '@/runner/engine/suite/compare';
import { orUnready, Unready } from '../worktrees';
import { changeOfResult, doubtAboutReproducer } from './reproducer-doubt';

const NO_REPRODUCER: Finding = {
  key: 'none',
  result: 'concern',
  summary: 'There is no reproducer, so nothing shows that the patch cures the reported bug.',
};

const detailsOf = ({ problem }: BugObservation) => (problem ? [problem] : []);

function judgeBase(seen: BugObservation): Finding {
  if (seen.failure?.similarity === 'unrelated') {
    const summary = 'The reproducer fails without the patch, but not as it did when the bug was reproduced.';
    return { key: 'before', result: 'concern', summary, details: [headlineOf(seen.failure.text)], runs: seen.runs };
  }
  const summary = {
    present: 'The reproducer fails without the patch.',
    absent: 'The reproducer passes even without the patch: the bug is not in this commit.',
    broken: 'The reproducer is broken without the patch.',
  }[seen.reading];
  const result = seen.reading === 'present' ? 'passed' : 'failed';
  return { key: 'before', result, summary, details: detailsOf(seen), runs: seen.runs };
}

function judgePatched(frequency: Frequency, base: BugObservation, seen: BugObservation): Finding {
  const key = 'with';
  const { reading, runs } = seen;
  const failed = (summary: string, details: string[]): Finding => ({ key, result: 'failed', summary, details, runs });
  if (reading === 'broken') return failed('The patch breaks the reproducer.', detailsOf(seen));
  if (reading === 'present') return failed('The reproducer still fails with the patch.', changeOfResult(base, seen));

  const failedBefore = new Set(withStatus(base, 'failed').map(({ id }) => id));
  const newlyFailing = withStatus(seen, 'failed').flatMap(({ id }) => (failedBefore.has(id) ? [] : [id]));
  if (newlyFailing.length > 0 && runs.every(({ exitCode }) => exitCode !== 0)) {
    return failed('The bug’s own test passes with the patch, but the reproducer now fails in another.', newlyFailing);
  }
  const summary = `The reproducer passes with the patch, ${runs.length} times in a row.`;
  return { key, result: 'passed', summary, details: [luckSentence(frequency, runs.length)], runs };
}

/** A pass that leaves out the bug's own test or check. A test that the patch only renames still passes as it was. */
async function judgeUnchecked(proof: Proof, seen: BugObservation): Promise<Finding | null> {
  if (!seen.unchecked || !proof.reproducer) return null;
  const old = await orUnready(proof.observe('fixOnly', proof.reproducer));
  if (!(old instanceof Unready) && old.reading === 'absent' && !old.unchecked) return null;
  const summary = 'The reproducer passes with the patch without making the check that the bug fails.';
  // A line of output that merely suggests it can be the very message that the fix adds.
  const isGuess = vacuousPass('', seen.runs.at(-1)?.output ?? '') !== null && seen.tests.length === 0;
  const result = isGuess ? 'concern' : 'blocked';
  return { key: 'unchecked', result, summary, details: [seen.unchecked], runs: seen.runs };
}

function judgeWithoutFix(seen: BugObservation | Unready, patched: BugObservation): Finding {
  const key = 'without-fix';
  if (seen instanceof Unready || seen.reading === 'broken') {
    const [details, runs] =
      seen instanceof Unready ? [[seen.message], [seen.failure.run]] : [detailsOf(seen), seen.runs];
    return {
      key,
      result: 'concern',
      summary: 'The reproducer could not run with only the fix taken out.',
      details,
      runs,
    };
  }
  const { reading, runs } = seen;
  if (reading === 'present') {
    return patched.reading === 'absent'
      ? { key, result: 'passed', summary: 'The reproducer fails again once the fix is taken out.', runs }
      : { key, result: 'skipped', summary: 'Taking the fix out shows nothing: the reproducer did not pass with it.' };
  }
  // A block and not a failure, since sometimes the test is the bug.
  const summary = 'The reproducer passes with the patch’s changes to tests and their configuration alone.';
  return { key, result: 'blocked', summary, runs };
}

/** A pass that needs a change to what may be the check, such as the script that the reproducer runs. That can also be the cure. */
async function judgeChangedCheck(proof: Proof, base: BugObservation): Promise<Finding | null> {
  const { workspace, worktrees, sides, loading, reproducer } = proof;
  if (!reproducer) return null;
  const bug = { script: reproducer.script, output: base.runs.at(-1)?.output };
  const suspects: Piece[] = [];
  for (const change of proof.fix) {
    if (await mayChangeCheck(loading.before, change, bug)) suspects.push({ change, hunks: null, touches: null });
  }
  if (suspects.length === 0) return null;
  const paths = suspects.map(({ change }) => change.path).join(' and ');
  const tree = await treeWithout(proof, 'whole', suspects, suspects);
  const label = `Reproducer with the patch but not its change to ${paths}`;
  const seen =
    tree === sides.base
      ? base
      : await orUnready(worktrees.use(tree, (checkout) => observeBug(workspace, checkout, reproducer, { label })));
  if (seen instanceof Unready || seen.reading !== 'present') return null;
  const summary = `The reproducer passes only with the change to ${paths}, which may alter the check and not the product.`;
  return { key: 'changed-check', result: 'concern', summary, runs: seen.runs };
}

export async function* reproducerRule(proof: Proof): AsyncGenerator<Finding> {
  const { reproducer } = proof;
  if (!reproducer) return yield NO_REPRODUCER;
  const observe = (side: keyof Sides) => proof.observe(side, reproducer);
  const onBase = observe('base');
  const onPatched = observe('whole');
  const onWithoutFix = orUnready(observe('withoutFix'));
  // They are awaited one by one below, and one that fails early must not count as unhandled meanwhile.
  void Promise.allSettled([onBase, onPatched, onWithoutFix]);

  const base = await onBase;
  yield judgeBase(base);
  const patched = await onPatched;
  yield judgePatched(reproducer, base, patched);
  const withoutFix = await onWithoutFix;
  if (base.reading !== 'present') return;
  yield judgeWithoutFix(withoutFix, patched);

  const further = (await judgeUnchecked(proof, patched)) ?? (await doubtAboutReproducer(proof, base, patched));
  if (further) yield further;
  const changedCheck = patched.reading === 'absent' && (await judgeChangedCheck(proof, base));
  if (changedCheck) yield changedCheck;
}
