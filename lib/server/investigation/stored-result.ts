import { ApiError } from '@/lib/contracts/errors';
import type { JobResult } from '@/lib/contracts/runner-protocol';
import type { Outcome } from '@/lib/domain/vocabulary';
import type { JobEnding } from '@/lib/domain/workflow/types';
import type { Job } from '@/lib/server/generated/client';
import type { Tx } from '@/lib/server/platform/db';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';
import type { TrailNote } from '../workflow/trail';

export type ResultOf<Type extends JobResult['type']> = Extract<JobResult, { type: Type }>;

export const wrongEnding = ({ kind }: { kind: string }, { type }: JobResult) =>
  new ApiError('invalid', `A ${kind} job cannot end as ${type}.`);

/** A job's result once its rows are written: what the workflow is told, and what people are. */
export interface Stored {
  ending: JobEnding;
  /** `done`, unless it says otherwise. */
  outcome?: Outcome;
  note: TrailNote;
}

/** Writes the rows of one type of result. */
export type Store<Type extends JobResult['type']> = (
  tx: Tx,
  job: Job,
  result: ResultOf<Type>,
  issue: LockedIssue,
) => Stored | Promise<Stored>;
