import type { JobContext } from '@/runner/workspace/job-context';
import { withTrials, type TrialRunner, type TrialsRequest } from '../trials/trial-runner';
import { metered, type MeteredTrialRunner } from '../trials/work';

/** All the trials of one diagnosis: what ranking leaves, the experiments get. */
export interface TrialBudget {
  /** Lends trials that end at this share of the work that is left. Null if the base commit cannot be made ready. */
  spend<T>(share: number, use: (trials: MeteredTrialRunner) => Promise<T>): Promise<T | null>;
}

const DIAGNOSIS_WORK = 30_000;
const CHECKOUTS = 2;
const BACKSTOP_MS = 20 * 60_000;

/** The trials are set up when they are first wanted, and only once, since that can take a build and several runs. */
export async function withTrialBudget<T>(
  context: JobContext,
  { reproducer, work = DIAGNOSIS_WORK }: Pick<TrialsRequest, 'reproducer'> & { work?: number },
  use: (budget: TrialBudget) => Promise<T>,
): Promise<T> {
  let close = () => {};
  const closed = new Promise<void>((resolve) => (close = resolve));
  let opened: Promise<TrialRunner | null> | undefined;
  let ended: Promise<void> | undefined;
  const open = () =>
    new Promise<TrialRunner | null>((resolve, reject) => {
      const request = { commit: context.workspace.base, reproducer, checkouts: CHECKOUTS };
      const lent = withTrials(context, { ...request, deadline: Date.now() + BACKSTOP_MS }, (trials) => {
        resolve(trials);
        return closed;
      });
      ended = lent.then(() => resolve(null), reject);
    });

  let left = work;
  const spend: TrialBudget['spend'] = async (share, search) => {
    const trials = await (opened ??= open());
    if (!trials) return null;
    const budgeted = metered(trials, share * left);
    // One dear trial can take more than all, and still each search gets to try its likeliest edit.
    return search(budgeted).finally(() => (left = Math.max(1, left - budgeted.spent())));
  };
  try {
    return await use({ spend });
  } finally {
    close();
    await ended;
  }
}
