import { logBackgroundFailure } from './log';

/** Does a chore over and over, with a pause after each time. What one time fails to do, the next takes up. */
export function repeat(what: string, pauseMs: number, chore: () => Promise<unknown>): void {
  setTimeout(() => {
    void chore()
      .catch((error: unknown) => logBackgroundFailure(`${what} failed`, error))
      .finally(() => repeat(what, pauseMs, chore));
  }, pauseMs).unref();
}
