/** Rule 1: the reproducer fails without the patch, passes with it, and fails again once the fix is taken out. */
import { observeBug, type Observation } from '../../reproducer/run-reproducer';
import type { Finding } from '../checks';
import type { Proof } from '../proof';
import type { Sides } from '../sides';
import { orUnready, Unready } from '../worktrees';

const NO_REPRODUCER: Finding = {
  key: 'none',
  result: 'concern',
  summary: 'There is no reproducer, so nothing shows that the patch cures the reported bug.',
};

const detailsOf = ({ problem }: Observation) => (problem ? [problem] : []);

function judgeBase(seen: Observation): Finding {
  const summary = {
    present: 'The reproducer fails without the patch.',
    absent: 'The reproducer passes even without the patch: the bug is not in this commit.',
    broken: 'The reproducer is broken without the patch.',
  }[seen.reading];
  const result = seen.reading === 'present' ? 'passed' : 'failed';
  return { key: 'before', result, summary, details: detailsOf(seen), runs: seen.runs };
}

function judgePatched(seen: Observation): Finding {
  const times = seen.runs.length > 1 ? `, ${seen.runs.length} times in a row` : '';
  const summary = {
    present: 'The reproducer still fails with the patch.',
    absent: `The reproducer passes with the patch${times}.`,
    broken: 'The patch breaks the reproducer.',
  }[seen.reading];
  const result = seen.reading === 'absent' ? 'passed' : 'failed';
  return { key: 'with', result, summary, details: detailsOf(seen), runs: seen.runs };
}

function judgeWithoutFix(seen: Observation | Unready): Finding {
  const key = 'without-fix';
  const unknown = {
    key,
    result: 'concern',
    summary: 'The reproducer could not run with only the fix taken out.',
  } as const;
  if (seen instanceof Unready) return { ...unknown, details: [seen.message], runs: [seen.failure.run] };
  const { reading, runs } = seen;
  if (reading === 'broken') return { ...unknown, details: detailsOf(seen), runs };
  if (reading === 'present') {
    return { key, result: 'passed', summary: 'The reproducer fails again once the fix is taken out.', runs };
  }
  // A block and not a failure, since sometimes the test is the bug.
  const summary = 'The reproducer passes with the patch’s changes to tests and their configuration alone.';
  return { key, result: 'blocked', summary, runs };
}

export async function* reproducerRule(proof: Proof): AsyncGenerator<Finding> {
  const { workspace, reproducer, sides } = proof;
  if (!reproducer) return yield NO_REPRODUCER;
  const observe = (side: keyof Sides, what = 'Reproducer') =>
    proof.on(side, what, (checkout, label) => observeBug(workspace, checkout, reproducer, { label }));
  const onBase = observe('base');
  const onPatched = observe('whole');
  const shared = sides.withoutFix === sides.base ? onBase : sides.withoutFix === sides.whole ? onPatched : null;
  const onWithoutFix = orUnready(shared ?? observe('withoutFix'));
  // They are awaited one by one below, and one that fails early must not count as unhandled meanwhile.
  void Promise.allSettled([onBase, onPatched, onWithoutFix]);

  const before = judgeBase(await onBase);
  yield before;
  yield judgePatched(await onPatched);
  const withoutFix = await onWithoutFix;
  if (before.result === 'passed') yield judgeWithoutFix(withoutFix);
}
