/** What a search of the history may spend and leave out. It is counted in work, so that a busy machine tries the same commits. */
import type { PreparationStep, Shortcuts } from '@/runner/workspace/types';
import type { Shortcut } from './shortcuts';

/** A unit of work is about this much of one core. */
const UNIT_MS = 600;

/** The least that these add, since they also wait for the disk and the network. */
const PRICES: Partial<Record<PreparationStep, number>> = { setup: 15, build: 5 };

/** Most bugs were never absent, so less is spent on looking for a good commit than on narrowing down from one. */
export const WORK = { findingGood: 100, findingPromised: 200, inAll: 400, longShots: 36, rechecks: 24 };

/** Where a culprit is to be expected, no commit costs more, so that even the slowest project gets enough of them. */
const DEAREST_COMMIT = 25;

/** Installs that may turn out not to have helped, before a missing file is no longer taken for a missing dependency. */
const VAIN_INSTALLS = 2;

const FEWEST_RECHECKS = 2;

export class Effort {
  spent = 0;
  hasSeenPass = false;
  vainInstalls = 0;
  private readonly prices: number[] = [];
  /** Those that have given a wrong answer. */
  readonly misleading = new Set<Shortcut>();
  /** Those with which old commits do not run at all. */
  readonly unfit = new Set<Shortcut>();

  /** `possible` are the shortcuts under which today's code shows the bug. A pass `isPromised` by a report that calls an older release good. */
  constructor(
    private readonly possible: Shortcuts,
    private readonly isPromised = false,
  ) {}

  get isSpent(): boolean {
    if (this.hasSeenPass) return this.spent >= WORK.inAll;
    return this.spent >= (this.isPromised ? WORK.findingPromised : WORK.findingGood);
  }

  get trustsInstalls(): boolean {
    return this.vainInstalls < VAIN_INSTALLS;
  }

  /** How many later commits can be tested to see that the bug has stayed. */
  get rechecks(): number {
    const usual = this.prices.toSorted((a, b) => a - b)[(this.prices.length - 1) >> 1] ?? 1;
    return Math.max(FEWEST_RECHECKS, Math.floor(WORK.rechecks / usual));
  }

  get forTodaysCode(): Shortcuts {
    return without(this.possible, this.misleading);
  }

  get forOldCommits(): Shortcuts {
    return without(this.forTodaysCode, this.unfit);
  }

  payForCommit(steps: readonly PreparationStep[], processorMs: number): void {
    const least = steps.reduce((sum, step) => sum + (PRICES[step] ?? 0), 1);
    // In powers of two, so that noise in the time seldom changes which commits are tried.
    const price = Math.max(least, 2 ** Math.round(Math.log2(processorMs / UNIT_MS)));
    this.prices.push(price);
    this.spent += this.hasSeenPass || this.isPromised ? Math.min(price, DEAREST_COMMIT) : price;
  }
}

const without = (shortcuts: Shortcuts, dropped: ReadonlySet<string>): Shortcuts =>
  Object.fromEntries(Object.entries(shortcuts).filter(([name]) => !dropped.has(name)));
