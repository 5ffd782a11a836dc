import type { Probe } from '@/lib/contracts/evidence';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import type { JobContext } from '@/runner/workspace/job-context';
import type { CheckoutRequest, PreparationStep, Shortcuts } from '@/runner/workspace/types';
import { compareFailures } from '@/runner/engine/bug/identity/failure-text';
import type { Identified } from '@/runner/engine/bug/identity/judge-run';
import { observeBug, type BugObservation } from '@/runner/engine/bug/observe-bug';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import type { Effort } from './effort';
import { plainCommit, shortSha, type HistoryCommit } from './history';
import type { Mark } from './plan';
import { describeShortcuts, mayLackFiles, namesMissingFile, shortcutsAmong, type Shortcut } from './shortcuts';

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
  /** Those that its checkout took. With any, it only steers the search. */
  shortcuts: Shortcut[];
  /** Why a run without them gave no answer, if one was tried. */
  unconfirmed?: string;
  /** What its last run printed. */
  output: string;
}

const isFailing = ({ mark }: Tested) => mark === 'bad' || mark === 'similar';
const agree = (a: Tested, b: Tested) => a.mark === b.mark || (isFailing(a) && isFailing(b));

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
    private readonly effort: Effort,
    /** The commits that the report calls good. */
    private readonly praised: readonly string[],
  ) {}

  async test(commit: HistoryCommit): Promise<Tested> {
    return this.tested.get(commit.sha) ?? this.record(await this.installIfLacking(await this.run(commit, this.misled)));
  }

  /**
   * Where the culprit may be, a commit that misses a file among borrowed dependencies gets its own at once. Its
   * neighbours would all fail alike, and can then borrow from it.
   */
  private async installIfLacking(rough: Tested): Promise<Tested> {
    const { effort } = this;
    const lacks =
      rough.mark === 'skipped' && rough.shortcuts.includes('dependencies') && namesMissingFile(rough.output);
    const matters = effort.hasSeenPass || this.praised.includes(rough.commit.sha);
    if (!lacks || !matters || !effort.trustsInstalls) return rough;
    const own = await this.run(rough.commit, this.misled, { ...effort.forOldCommits, dependencies: undefined });
    if (own.mark === 'skipped') effort.vainInstalls++;
    return own;
  }

  /** Gives a commit that passed all the runs that a verdict takes. If it then fails, no single pass is trusted again. */
  async confirm(commit: HistoryCommit): Promise<void> {
    if (this.tested.get(commit.sha)?.sure) return;
    const { mark, runIds } = this.record(await this.run(commit, true));
    if (mark === 'good') return;
    this.misled = true;
    if (mark !== 'skipped')
      this.bug = { ...this.bug, failures: this.bug.failures + 1, total: this.bug.total + runIds.length + 1 };
    this.forget(({ mark, sure }) => mark === 'good' && !sure, 'It passed once, which has proved to be too little.');
  }

  needsExactRun({ sha }: HistoryCommit): boolean {
    const tested = this.tested.get(sha);
    return !tested || (tested.shortcuts.length > 0 && !tested.unconfirmed);
  }

  /** Runs a commit with its own dependencies and build. True if that changes what the search knows. */
  async runExactly(commit: HistoryCommit): Promise<boolean> {
    const isNew = !this.tested.has(commit.sha);
    const rough = await this.test(commit);
    if (rough.shortcuts.length === 0) return isNew;
    const exact = await this.run(commit, true, {});
    if (exact.mark === 'skipped' && rough.mark !== 'skipped') {
      const runIds = [...rough.runIds, ...exact.runIds];
      this.record({ ...rough, runIds, unconfirmed: exact.note ?? 'It could not be read.' });
      return isNew;
    }
    this.record(exact);
    if (agree(rough, exact)) return isNew;

    // Its own dependencies are at hand now, so one more run tells the two shortcuts apart.
    const isBoth = rough.shortcuts.length > 1;
    const needsBuild = isBoth
      ? !agree(await this.run(commit, false, { fromSource: true }), exact)
      : rough.shortcuts.includes('fromSource');
    const blamed = needsBuild ? 'fromSource' : 'dependencies';
    // Commits that could not run with newer dependencies may well run with this one's, so borrowing is never unfit.
    if (rough.mark !== 'skipped') this.effort.misleading.add(blamed);
    else if (needsBuild) this.effort.unfit.add(blamed);
    this.forget(
      ({ mark, shortcuts }) =>
        shortcuts.some((taken) => this.effort.misleading.has(taken) || (taken === blamed && mark === 'skipped')),
      'That has proved to make a difference.',
    );
    return true;
  }

  /** Whether a commit that could not be tested fails in the same way with no dependencies, and not for want of any file. */
  async failsByItself(commit: HistoryCommit): Promise<boolean> {
    const known = this.tested.get(commit.sha);
    if (!known || mayLackFiles(known.output)) return false;
    const bare = await this.run(commit, false, { dependencies: 'none', fromSource: true });
    return compareFailures(known.output, bare.output) === 'same';
  }

  /** Takes results back, so that their commits can be tested again. */
  private forget(isVoid: (tested: Tested) => boolean, note: string): void {
    for (const tested of [...this.tested.values()].filter(isVoid)) {
      this.record({ ...tested, mark: 'skipped', note, unconfirmed: undefined });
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
    const { commit, mark, runIds, shortcuts, unconfirmed } = tested;
    const how = shortcuts.length > 0 && `It ran ${describeShortcuts(shortcuts)}.`;
    const note =
      [how, tested.note, unconfirmed && `Run exactly, it gave no answer. ${unconfirmed}`].filter(Boolean).join(' ') ||
      null;
    const result: Probe['result'] = mark === 'similar' ? 'bad' : mark;
    this.tested.set(commit.sha, tested);
    this.effort.hasSeenPass ||= mark === 'good';
    this.context.recorder.record({
      type: 'probe',
      probe: { ...plainCommit(commit), age: commit.age, result, note, runIds },
    });
    return tested;
  }

  private async run(commit: HistoryCommit, sure: boolean, allowed = this.effort.forOldCommits): Promise<Tested> {
    const { always, ifMissing } = this.carried;
    const { repository, base } = this.context.workspace;
    const shortcuts = commit.sha === base ? {} : allowed;
    const patchFor = async (files: readonly string[]) =>
      (files.length > 0 && (await repository.diff(commit.sha, base, [...files]))) || null;
    const first = await this.runWith(commit, { patch: await patchFor(always), shortcuts }, sure);
    const fuller = first.lacksTest ? await patchFor([...always, ...ifMissing]) : null;
    return fuller && fuller !== first.patch ? this.runWith(commit, { patch: fuller, shortcuts }, sure) : first;
  }

  private async runWith(commit: HistoryCommit, made: { patch: string | null; shortcuts: Shortcuts }, sure: boolean) {
    const { workspace } = this.context;
    const { patch } = made;
    const started = Date.now();
    const steps: PreparationStep[] = [];
    let processorMs = 0;
    const request: CheckoutRequest = {
      ...made,
      commit: commit.sha,
      quiet: true,
      onStep: (step) => steps.push(step),
      onWork: (ms) => (processorMs += ms),
    };
    const attempt = await workspace.withCheckout(request, (checkout) => {
      const how = [patch && 'with today’s tests', describeShortcuts(shortcutsAmong(steps))];
      const label = [`Reproducer at ${shortSha(commit.sha)}`, ...how].filter(Boolean).join(', ');
      // A commit that has given an answer before does not hang, however slow the machine has become.
      const hasAnswered = (this.tested.get(commit.sha)?.mark ?? 'skipped') !== 'skipped';
      const timeoutSeconds = hasAnswered ? undefined : this.timeoutSeconds();
      return observeBug(workspace, checkout, this.bug, { label, sure, ownFailure: true, timeoutSeconds });
    });
    this.effort.payForCommit(steps, processorMs);
    const last = attempt.ok ? attempt.value.runs.at(-1) : attempt.failure.run;
    const known = { commit, patch, sure, shortcuts: shortcutsAmong(steps), output: last?.output ?? '' };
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
