import type { FrozenReproducer } from '@/lib/contracts/job';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { observeBug, type BugObservation } from '../bug/observe-bug';
import type { Reproducer } from '../bug/run-reproducer';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import type { Change } from '../changes/changes';
import type { Finding } from './checks';
import type { Loading } from '../loading/classify';
import type { Sides } from './sides';
import { takeSnapshot, touchedFiles } from './snapshot';
import { runSuite, type SuiteRun } from '../suite/run-suite';
import type { Worktrees } from './worktrees';

/** A rule gives each of its findings as soon as it is known. */
export type Rule = (proof: Proof) => AsyncGenerator<Finding>;

export interface WatchedTests extends SuiteRun {
  /** The files that were there before the run and that it wrote to. */
  touched: string[];
}

export interface ProofInput {
  /** Null in forensic mode. */
  reproducer: (Reproducer & Frequency & Pick<FrozenReproducer, 'identity'>) | null;
  lane: JobOf<'prove'>['issue']['lane'];
  changes: Change[];
  /** Those of the changes that are neither tests nor controls. */
  fix: Change[];
  loading: Loading;
  sides: Sides;
}

/** What the rules of one proof share, so that no side is checked out or tested twice for two of them. */
export class Proof {
  readonly workspace: Workspace;
  readonly reproducer: ProofInput['reproducer'];
  readonly changes: Change[];
  readonly fix: Change[];
  readonly loading: Loading;
  readonly sides: Sides;
  /** A hotfix is proven on the smoke tests, if the project has any. */
  readonly smokeOnly: boolean;
  /** Empty if the project has none. */
  readonly testCommand: string;
  private readonly testRuns = new Map<string, Promise<WatchedTests>>();
  private readonly observations = new Map<string, Promise<BugObservation>>();

  constructor(
    private readonly context: JobContext,
    readonly worktrees: Worktrees,
    { reproducer, lane, changes, fix, loading, sides }: ProofInput,
  ) {
    const { config } = context.workspace;
    this.workspace = context.workspace;
    this.reproducer = reproducer;
    this.changes = changes;
    this.fix = fix;
    this.loading = loading;
    this.sides = sides;
    this.smokeOnly = lane === 'hotfix' && Boolean(config.smoke);
    this.testCommand = (this.smokeOnly ? config.smoke : config.test) ?? '';
  }

  /** Works in a clean worktree of one side. The label says what runs and on which side. */
  on<T>(side: keyof Sides, what: string, work: (checkout: Checkout, label: string) => Promise<T>): Promise<T> {
    const label = `${what} ${this.describe(this.sides[side])}`;
    return this.worktrees.use(this.sides[side], (checkout) => {
      showProgress(this.context.recorder, label);
      return work(checkout, label);
    });
  }

  /** What the reproducer shows on one side. A pass that checked nothing counts here, and is the caller's to judge. */
  observe(side: keyof Sides, reproducer: NonNullable<ProofInput['reproducer']>): Promise<BugObservation> {
    const seen =
      this.observations.get(this.sides[side]) ??
      this.on(side, 'Reproducer', (checkout, label) =>
        observeBug(this.workspace, checkout, reproducer, { label, anyPass: true }),
      );
    this.observations.set(this.sides[side], seen);
    return seen;
  }

  tests(side: keyof Sides): Promise<WatchedTests> {
    const run = this.testRuns.get(this.sides[side]) ?? this.runTests(side, this.smokeOnly ? 'Smoke tests' : 'Tests');
    this.testRuns.set(this.sides[side], run);
    return run;
  }

  runTests(side: keyof Sides, what: string): Promise<WatchedTests> {
    return this.on(side, what, async (checkout, label) => {
      const before = await takeSnapshot(checkout.host.root);
      const result = await runSuite(this.workspace, checkout, { label, command: this.testCommand });
      return { ...result, touched: touchedFiles(before, await takeSnapshot(checkout.host.root)) };
    });
  }

  private describe(tree: string): string {
    const { base, whole, patched, fixOnly } = this.sides;
    if (tree === base) return 'without the patch';
    if (tree === whole || tree === patched) return 'with the patch';
    return tree === fixOnly ? 'with the fix and the old tests' : 'with the patch’s tests but not its fix';
  }
}
