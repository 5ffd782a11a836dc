import type { Probe } from '@/lib/contracts/evidence';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Identified } from '@/runner/engine/bug/identity/judge-run';
import { observeBug, type BugObservation } from '@/runner/engine/bug/observe-bug';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import { plainCommit, shortSha, type HistoryCommit } from './history';
import type { Mark } from './plan';

/** The accepted reproducer, how often it shows the bug, and what it prints then. */
export type KnownBug = Reproducer & Identified & Frequency & { output: string };

export interface Tested {
  commit: HistoryCommit;
  mark: Mark;
  note: string | null;
  runIds: string[];
  /** What gave it today's tests, if anything did. */
  patch: string | null;
  /** Whether it had all the runs that a verdict takes. */
  sure: boolean;
}

/** An old commit may hang. Waiting this many times as long as a run that ended is proof enough, but never under the floor. */
const HANG_LIMIT = { factor: 10, floorSeconds: 10 };

function markOf({ reading, problem, failure }: BugObservation): Pick<Tested, 'mark' | 'note'> {
  if (reading === 'broken') return { mark: 'skipped', note: problem };
  if (reading === 'absent') return { mark: 'good', note: null };
  return failure?.similarity === 'similar'
    ? { mark: 'similar', note: 'It fails the same check, but not in the same way.' }
    : { mark: 'bad', note: null };
}

/** Today's test files: those that every commit is given, and those for a commit in which the bug's test does not run. */
export interface Carried {
  always: readonly string[];
  ifMissing: readonly string[];
}

/** Tests commits, each once, and records what they show. */
export class Prober {
  readonly tested = new Map<string, Tested>();
  /** The longest that it took to check out and test a commit that showed the bug. */
  private slowestMs = 0;

  /** One pass of a steady bug is enough to steer the search, until such a pass has once misled it. */
  private misled = false;

  constructor(
    private readonly context: JobContext,
    /** As it is now known: a search can show that it is intermittent after all. */
    public bug: KnownBug,
    private readonly carried: Carried,
  ) {}

  async test(commit: HistoryCommit): Promise<Tested> {
    return this.tested.get(commit.sha) ?? this.record(await this.run(commit, this.misled));
  }

  /** Gives a commit that passed all the runs that a verdict takes. If it then fails, no single pass is trusted again. */
  async confirm(commit: HistoryCommit): Promise<void> {
    if (this.tested.get(commit.sha)?.sure) return;
    const { mark, runIds } = this.record(await this.run(commit, true));
    if (mark === 'good') return;
    this.misled = true;
    if (mark !== 'skipped')
      this.bug = { ...this.bug, failures: this.bug.failures + 1, total: this.bug.total + runIds.length + 1 };
    for (const tested of this.tested.values()) {
      if (tested.mark !== 'good' || tested.sure) continue;
      this.record({ ...tested, mark: 'skipped', note: 'It passed once, which has proved to be too little.' });
      this.tested.delete(tested.commit.sha);
    }
  }

  /** Marks every commit that passed as skipped, once its pass has turned out to mean nothing. */
  retract(note: string): void {
    for (const tested of this.tested.values()) {
      if (tested.mark === 'good') this.record({ ...tested, mark: 'skipped', note });
    }
  }

  private record(tested: Tested): Tested {
    const { commit, mark, note, runIds } = tested;
    const result: Probe['result'] = mark === 'similar' ? 'bad' : mark;
    this.tested.set(commit.sha, tested);
    this.context.recorder.record({
      type: 'probe',
      probe: { ...plainCommit(commit), age: commit.age, result, note, runIds },
    });
    return tested;
  }

  private async run(commit: HistoryCommit, sure: boolean): Promise<Tested> {
    const { always, ifMissing } = this.carried;
    const { repository, base } = this.context.workspace;
    const patchFor = async (files: readonly string[]) =>
      (files.length > 0 && (await repository.diff(commit.sha, base, [...files]))) || null;
    const first = await this.runWith(commit, await patchFor(always), sure);
    const fuller = first.lacksTest ? await patchFor([...always, ...ifMissing]) : null;
    return fuller && fuller !== first.patch ? this.runWith(commit, fuller, sure) : first;
  }

  private async runWith(commit: HistoryCommit, patch: string | null, sure: boolean) {
    const { workspace } = this.context;
    const started = Date.now();
    const label = `Reproducer at ${shortSha(commit.sha)}${patch ? ', with today’s tests' : ''}`;
    const attempt = await workspace.withCheckout({ commit: commit.sha, patch, quiet: true }, (checkout) =>
      observeBug(workspace, checkout, this.bug, {
        label,
        sure,
        ownFailure: true,
        timeoutSeconds: this.timeoutSeconds(),
      }),
    );
    const known = { commit, patch, sure };
    if (!attempt.ok) {
      const { reason, run } = attempt.failure;
      return { ...known, mark: 'skipped' as const, note: reason, runIds: run ? [run.id] : [], lacksTest: false };
    }
    const { runs, tests } = attempt.value;
    const verdict = markOf(attempt.value);
    if (verdict.mark === 'bad') this.slowestMs = Math.max(this.slowestMs, Date.now() - started);
    const ran = new Set(tests.flatMap(({ id, status }) => (status === 'skipped' ? [] : [id])));
    const lacksTest = verdict.mark === 'skipped' && Boolean(this.bug.identity?.tests.some(({ id }) => !ran.has(id)));
    return { ...known, ...verdict, runIds: runs.map(({ id }) => id), lacksTest };
  }

  timeoutSeconds(): number {
    const allowed = this.context.workspace.config.timeouts.reproducer;
    if (this.slowestMs === 0) return allowed;
    return Math.min(allowed, Math.max(HANG_LIMIT.floorSeconds, (HANG_LIMIT.factor * this.slowestMs) / 1000));
  }
}
