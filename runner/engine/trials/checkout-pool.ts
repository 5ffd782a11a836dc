import type { Attempted } from '@/runner/job/attempted';
import type { Checkout, Shortcuts, Workspace } from '@/runner/workspace/types';

/** Checkouts of one commit that are kept open, so that each is set up once however many edits it tries. */
export interface CheckoutPool {
  /** The most that it lends at once. */
  readonly count: number;
  /** Lends the next checkout that is free. */
  use<T>(work: (checkout: Checkout) => Promise<T>): Promise<T>;
}

/** Opens one checkout, and a further one only while work is waiting, since each may take a slow build. */
export function withCheckoutPool<T>(
  workspace: Pick<Workspace, 'withCheckout'>,
  { count, ...wanted }: { commit: string; count: number; shortcuts?: Shortcuts },
  work: (pool: CheckoutPool) => Promise<T>,
): Promise<Attempted<T>> {
  return workspace.withCheckout({ ...wanted, quiet: true }, async (first) => {
    const free = [first];
    const waiting: ((checkout: Checkout) => void)[] = [];
    const further: Promise<unknown>[] = [];
    let close = () => {};
    const closed = new Promise<void>((resolve) => (close = resolve));

    function give(checkout: Checkout): void {
      const next = waiting.shift();
      if (next) next(checkout);
      else free.push(checkout);
    }
    function take(): Promise<Checkout> {
      if (further.length + 1 < count && waiting.length >= further.length) {
        const opened = workspace.withCheckout({ ...wanted, quiet: true }, (checkout) => {
          give(checkout);
          return closed;
        });
        // One that cannot be opened leaves its work to the others, which also hear of a cancelled job.
        further.push(opened.catch(() => {}));
      }
      return new Promise((resolve) => waiting.push(resolve));
    }
    const use: CheckoutPool['use'] = async (task) => {
      const checkout = free.pop() ?? (await take());
      try {
        return await task(checkout);
      } finally {
        give(checkout);
      }
    };

    try {
      return await work({ count, use });
    } finally {
      close();
      await Promise.all(further);
    }
  });
}

/** Like `Promise.all`, but a failure waits for the rest, which would otherwise outlive their checkouts. */
export async function allFinished<T>(work: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
