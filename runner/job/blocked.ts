import type { Attempted } from './attempted';
import { errorLines } from './error-lines';

/** A job cannot go on, for a reason that a person can fix. Its message is shown to them, and the job is not retried. */
export class Blocked extends Error {
  constructor(
    message: string,
    readonly runIds: string[] = [],
    /** Set if it is the agent that cannot go on, so that the issue could without it. */
    readonly stop?: 'agent_failed' | 'budget',
  ) {
    super(message);
    this.name = 'Blocked';
  }
}

export const agentFailed = (message: string) => new Blocked(message, [], 'agent_failed');

/** For work that cannot go on without its checkout. */
export function orBlocked<T>(attempt: Attempted<T>): T {
  if (attempt.ok) return attempt.value;
  const { reason, run, notices = [] } = attempt.failure;
  const message = [reason, errorLines(run?.output ?? ''), ...notices].filter(Boolean).join('\n');
  throw new Blocked(message, run ? [run.id] : []);
}
