import { setImmediate as nextTurn } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Unprepared } from '@/runner/job/attempted';
import { Blocked } from '@/runner/job/blocked';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import type { Sides } from './sides';
import { isUnchanged, takeSnapshot } from './snapshot';

/** A side other than the base could not be set up or built. */
export class Unready extends Error {
  constructor(readonly failure: Unprepared) {
    super(failure.reason);
    this.name = 'Unready';
  }
}

interface Step {
  run(checkout: Checkout): Promise<void>;
  reject(error: unknown): void;
}

/**
 * Gives every step a clean worktree of the tree that it asks for. Since a checkout can cost a whole build, the steps
 * that wait for one tree take turns in the same worktree for as long as they leave its files untouched.
 */
export class Worktrees {
  private readonly waiting = new Map<string, Step[]>();
  private readonly prepared = new Set<string>();
  private readonly unready = new Map<string, Unready>();
  private readonly draining: Promise<void>[] = [];
  private readonly limit: LimitFunction;
  private stopped: { error: unknown } | null = null;

  constructor(
    private readonly workspace: Workspace,
    private readonly sides: Pick<Sides, 'base' | 'whole'>,
    private readonly patch: string,
  ) {
    const { parallelism } = workspace;
    // A proof has few, long steps, and would often end on one alone. One more than there are cores keeps them all busy.
    this.limit = pLimit(parallelism > 1 ? parallelism + 1 : 1);
  }

  /** Rejects with `Blocked` if the base cannot be made ready, and with `Unready` if another tree cannot. */
  use<T>(tree: string, work: (checkout: Checkout) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const step: Step = { run: (checkout) => work(checkout).then(resolve, reject), reject };
      const steps = this.waiting.get(tree);
      if (steps) return void steps.push(step);
      const first = [step];
      this.waiting.set(tree, first);
      this.draining.push(this.limit(() => this.drain(tree, first)));
    });
  }

  /** Settles like `use`, but makes no checkout if one of this tree has been made before. */
  async ready(tree: string): Promise<void> {
    if (!this.prepared.has(tree)) await this.use(tree, () => Promise.resolve());
  }

  /** Refuses further steps, and waits until the last worktree has been removed. */
  async close(): Promise<void> {
    this.stopped ??= { error: new Error('The proof has ended.') };
    await Promise.all(this.draining);
  }

  private async drain(tree: string, steps: Step[]): Promise<void> {
    try {
      while (steps.length > 0) await this.lend(tree, steps);
    } catch (error) {
      if (error instanceof Unready) this.unready.set(tree, error);
      else this.stopped ??= { error };
      for (const step of steps) step.reject(error);
    }
    this.waiting.delete(tree);
  }

  private async lend(tree: string, steps: Step[]): Promise<void> {
    if (this.stopped) throw this.stopped.error;
    const known = this.unready.get(tree);
    if (known) throw known;
    const request = { commit: this.workspace.base, patch: await this.patchFor(tree), quiet: this.prepared.has(tree) };
    const attempt = await this.workspace.withCheckout(request, async (checkout) => {
      this.prepared.add(tree);
      const clean = await takeSnapshot(checkout.host.root);
      do {
        await steps.shift()?.run(checkout);
        // Lets a step that follows from this one's result join the queue before the worktree is given up.
        await nextTurn();
      } while (steps.length > 0 && !this.stopped && isUnchanged(clean, await takeSnapshot(checkout.host.root)));
    });
    if (attempt.ok) return;
    if (tree !== this.sides.base) throw new Unready(attempt.failure);
    const { reason, run } = attempt.failure;
    throw new Blocked(
      `Nothing can be proven, because the project does not set up without the patch. ${reason}`,
      run ? [run.id] : [],
    );
  }

  private async patchFor(tree: string): Promise<string | null> {
    if (tree === this.sides.base) return null;
    return tree === this.sides.whole ? this.patch : this.workspace.repository.diff(this.sides.base, tree);
  }
}

/** For a side that a rule can do without. */
export function orUnready<T>(step: Promise<T>): Promise<T | Unready> {
  return step.catch((error: unknown) => (error instanceof Unready ? error : Promise.reject(error)));
}
