import type { Probe } from '@/lib/contracts/evidence';
import type { Frequency } from '@/lib/domain/reproduction';
import type { JobContext } from '@/runner/job/context';
import { observeBug, type Observation, type Reproducer } from '@/runner/reproducer/run-reproducer';
import { compareFailures, headlineOf, vacuousPass } from './failure';
import { plainCommit, shortSha, type HistoryCommit } from './history';
import type { Mark } from './plan';

/** The accepted reproducer, how often it shows the bug, and what it prints then. */
export type KnownBug = Reproducer & Frequency & { output: string };

export interface Tested {
  commit: HistoryCommit;
  mark: Mark;
  note: string | null;
  runIds: string[];
}

/** An old commit may hang. Waiting this many times as long as a run that ended is proof enough, but never under the floor. */
const PATIENCE = { factor: 10, floorSeconds: 10 };

function judge(todaysOutput: string, { reading, problem, runs }: Observation): Pick<Tested, 'mark' | 'note'> {
  const output = runs.at(-1)?.output ?? '';
  if (reading === 'broken') return { mark: 'skipped', note: problem };
  if (reading === 'absent') {
    const sign = vacuousPass(todaysOutput, output);
    return sign
      ? { mark: 'skipped', note: `It passes without checking anything: ${sign}` }
      : { mark: 'good', note: null };
  }
  const likeness = compareFailures(todaysOutput, output);
  if (likeness === 'same') return { mark: 'bad', note: null };
  if (likeness === 'akin') return { mark: 'akin', note: 'It fails the same check, but not in the same way.' };
  return { mark: 'skipped', note: `It fails for another reason: ${headlineOf(output) || 'it prints nothing'}` };
}

/** Tests commits, each once, and records what they show. */
export class Prober {
  readonly tested = new Map<string, Tested>();
  /** The longest that it took to check out and test a commit that showed the bug. */
  slowestMs = 0;

  /** `carried` names today's test files, which are put into every commit so that all face the same check. */
  constructor(
    private readonly context: JobContext,
    private readonly bug: KnownBug,
    private readonly carried: readonly string[],
  ) {}

  async test(commit: HistoryCommit): Promise<Tested> {
    return this.tested.get(commit.sha) ?? this.record(await this.run(commit));
  }

  /** Marks every commit that passed as skipped, once its pass has turned out to mean nothing. */
  retract(note: string): void {
    for (const tested of this.tested.values()) {
      if (tested.mark === 'good') this.record({ ...tested, mark: 'skipped', note });
    }
  }

  private record(tested: Tested): Tested {
    const { commit, mark, note, runIds } = tested;
    const result: Probe['result'] = mark === 'akin' ? 'bad' : mark;
    this.tested.set(commit.sha, tested);
    this.context.recorder.record({
      type: 'probe',
      probe: { ...plainCommit(commit), age: commit.age, result, note, runIds },
    });
    return tested;
  }

  /** The patch that gives a commit today's version of the carried tests. */
  async carriedPatch(sha: string): Promise<string | null> {
    const { repository, base } = this.context.workspace;
    return (this.carried.length > 0 && (await repository.diff(sha, base, [...this.carried]))) || null;
  }

  private async run(commit: HistoryCommit): Promise<Tested> {
    const { workspace } = this.context;
    const started = Date.now();
    const patch = await this.carriedPatch(commit.sha);
    const label = `Reproducer at ${shortSha(commit.sha)}${patch ? ', with today’s tests' : ''}`;
    const attempt = await workspace.withCheckout({ commit: commit.sha, patch, quiet: true }, (checkout) =>
      observeBug(workspace, checkout, this.bug, { label, timeoutSeconds: this.timeoutSeconds() }),
    );
    if (!attempt.ok) {
      const { reason, run } = attempt.failure;
      return { commit, mark: 'skipped', note: reason, runIds: run ? [run.id] : [] };
    }
    const { runs } = attempt.value;
    const verdict = judge(this.bug.output, attempt.value);
    if (verdict.mark === 'bad') this.slowestMs = Math.max(this.slowestMs, Date.now() - started);
    return { commit, ...verdict, runIds: runs.map(({ id }) => id) };
  }

  timeoutSeconds(): number {
    const allowed = this.context.workspace.config.timeouts.reproducer;
    if (this.slowestMs === 0) return allowed;
    return Math.min(allowed, Math.max(PATIENCE.floorSeconds, (PATIENCE.factor * this.slowestMs) / 1000));
  }
}
