import pLimit from 'p-limit';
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
  const limit = pLimit(checkouts.length);
  const useFree: CheckoutPool['use'] = async (work) => {
    // The limit lets in no more users than there are checkouts.
    const checkout = free.pop() as Checkout;
    try {
      return await work(checkout);
    } finally {
      free.push(checkout);
    }
  };
  return { count: checkouts.length, use: (work) => limit(() => useFree(work)) };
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
