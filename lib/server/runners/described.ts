/** A part of a job, or why the job cannot be given to a runner. */
export type Described<T> = T | { problem: string; cause?: 'agent_failed' };
