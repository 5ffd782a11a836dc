import type { Attempted } from '@/runner/job/attempted';
import type { Checkout, Workspace } from '@/runner/workspace/types';

/** Checkouts of one commit that are kept open, so that each is set up once however many edits it tries. */
export interface CheckoutPool {
  readonly count: number;
  /** Lends the next checkout that is free. */
  use<T>(work: (checkout: Checkout) => Promise<T>): Promise<T>;
}

function lend(checkouts: readonly Checkout[]): CheckoutPool {
  const free = [...checkouts];
  const waiting: ((checkout: Checkout) => void)[] = [];
  return {
    count: checkouts.length,
    async use(work) {
      const checkout = free.pop() ?? (await new Promise<Checkout>((resolve) => waiting.push(resolve)));
      try {
        return await work(checkout);
      } finally {
        const next = waiting.shift();
        if (next) next(checkout);
        else free.push(checkout);
      }
    },
  };
}

export function withCheckoutPool<T>(
  workspace: Workspace,
  { commit, count }: { commit: string; count: number },
  work: (pool: CheckoutPool) => Promise<T>,
): Promise<Attempted<T>> {
  const open = async (opened: Checkout[]): Promise<Attempted<T>> => {
    if (opened.length >= count) return { ok: true, value: await work(lend(opened)) };
    const attempt = await workspace.withCheckout({ commit, quiet: true }, (checkout) => open([...opened, checkout]));
    return attempt.ok ? attempt.value : attempt;
  };
  return open([]);
}

/** Like `Promise.all`, but a failure waits for the rest, which would otherwise outlive their checkouts. */
export async function allFinished<T>(work: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
