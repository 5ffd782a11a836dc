import { logBackgroundFailure } from './log';

/** Does a task over and over, with a pause after each time. What one time fails to do, the next takes up. */
export function repeat(what: string, pauseMs: number, task: () => Promise<unknown>): void {
  setTimeout(() => {
    void task()
      .catch((error: unknown) => logBackgroundFailure(`${what} failed`, error))
      .finally(() => repeat(what, pauseMs, task));
  }, pauseMs).unref();
}
