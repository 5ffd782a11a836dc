/** What a search of the history may spend and leave out. It is counted in work, so that a busy machine tries the same commits. */
import type { PreparationStep, Shortcuts } from '@/runner/workspace/types';
import type { Shortcut } from './shortcuts';

/** In runs of the reproducer on a commit that needs nothing else. */
const PRICES: Partial<Record<PreparationStep, number>> = { setup: 15, build: 5 };

/** Most bugs were never absent, so less is spent on looking for a good commit than on narrowing down from one. */
export const WORK = { findingGood: 100, inAll: 400, longShots: 36 };

export class Effort {
  spent = 0;
  hasSeenPass = false;
  /** Those that have given a wrong answer. */
  readonly misleading = new Set<Shortcut>();
  /** Those with which old commits do not run at all. */
  readonly unfit = new Set<Shortcut>();

  /** `possible` are the shortcuts under which today's code shows the bug. */
  constructor(private readonly possible: Shortcuts) {}

  get isSpent(): boolean {
    return this.spent >= (this.hasSeenPass ? WORK.inAll : WORK.findingGood);
  }

  get forTodaysCode(): Shortcuts {
    return without(this.possible, this.misleading);
  }

  get forOldCommits(): Shortcuts {
    return without(this.forTodaysCode, this.unfit);
  }

  payForCommit(steps: readonly PreparationStep[]): void {
    this.spent += steps.reduce((sum, step) => sum + (PRICES[step] ?? 0), 1);
  }
}

const without = (shortcuts: Shortcuts, dropped: ReadonlySet<string>): Shortcuts =>
  Object.fromEntries(Object.entries(shortcuts).filter(([name]) => !dropped.has(name)));
