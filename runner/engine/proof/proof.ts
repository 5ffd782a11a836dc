import type { FrozenReproducer } from '@/lib/contracts/job';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import { memoize } from '@/runner/job/memoize';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { observeBug, type BugObservation } from '../bug/observe-bug';
import type { Reproducer } from '../bug/run-reproducer';
import type { Checkout } from '@/runner/workspace/types';
import type { Change } from '../changes/changes';
import type { Finding } from './checks';
import type { Loading } from '../loading/classify';
import { reusedBaseline } from './reused-baseline';
import type { Sides } from './sides';
import { runWatchedTests, type WatchedTests } from './watched-tests';
import type { Worktrees } from './worktrees';

/** A rule gives each of its findings as soon as it is known. */
export type Rule = (proof: Proof) => AsyncGenerator<Finding>;

interface ProofInput {
  /** Null in forensic mode. */
  reproducer: (Reproducer & Frequency & Pick<FrozenReproducer, 'identity'>) | null;
  lane: JobOf<'prove'>['issue']['lane'];
  changes: Change[];
  /** Those of the changes that are neither tests nor controls. */
  fix: Change[];
  loading: Loading;
  sides: Sides;
  worktrees: Worktrees;
}

export type Proof = ReturnType<typeof createProof>;

function describeTree(tree: string, { base, whole, patched, fixOnly }: Sides): string {
  if (tree === base) return 'without the patch';
  if (tree === whole || tree === patched) return 'with the patch';
  return tree === fixOnly ? 'with the fix and the old tests' : 'with the patch’s tests but not its fix';
}

/** What the rules of one proof share, so that no side is checked out or tested twice for two of them. */
export function createProof({ workspace, recorder }: JobContext, { lane, ...input }: ProofInput) {
  const { sides, worktrees } = input;
  // A hotfix is proven on the smoke tests, if the project has any.
  const smokeOnly = lane === 'hotfix' && Boolean(workspace.config.smoke);
  const testCommand = (smokeOnly ? workspace.config.smoke : workspace.config.test) ?? '';
  const treeOf = (side: keyof Sides) => sides[side];

  /** Works in a clean worktree of one side. The label says what runs and on which side. */
  function on<T>(side: keyof Sides, what: string, work: (checkout: Checkout, label: string) => Promise<T>): Promise<T> {
    const label = `${what} ${describeTree(sides[side], sides)}`;
    return worktrees.use(sides[side], (checkout) => {
      showProgress(recorder, label);
      return work(checkout, label);
    });
  }

  /** What the reproducer shows on one side. A pass that checked nothing counts here, and is the caller's to judge. */
  function observe(side: keyof Sides, reproducer: NonNullable<ProofInput['reproducer']>): Promise<BugObservation> {
    return on(side, 'Reproducer', (checkout, label) =>
      observeBug(workspace, checkout, reproducer, { label, anyPass: true }),
    );
  }

  function runTests(side: keyof Sides, what: string): Promise<WatchedTests> {
    return on(side, what, (checkout, label) => runWatchedTests(workspace, checkout, { label, command: testCommand }));
  }

  const tests = memoize((side: keyof Sides) => {
    const run = () => runTests(side, smokeOnly ? 'Smoke tests' : 'Tests');
    return sides[side] === sides.base ? reusedBaseline({ workspace, recorder }, testCommand, run) : run();
  }, treeOf);

  return { ...input, workspace, smokeOnly, testCommand, on, observe: memoize(observe, treeOf), runTests, tests };
}
