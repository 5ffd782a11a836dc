import { ApiError } from '@/lib/contracts/errors';
import type { JobResult } from '@/lib/contracts/runner-protocol';
import type { Outcome } from '@/lib/domain/vocabulary';
import type { JobEnding } from '@/lib/domain/workflow/types';
import type { TrailNote } from '../workflow/trail';

export type ResultOf<Type extends JobResult['type']> = Extract<JobResult, { type: Type }>;

export const wrongEnding = ({ kind }: { kind: string }, { type }: JobResult) =>
  new ApiError('invalid', `A ${kind} job cannot end as ${type}.`);

/** A job's result once its rows are written: what the workflow is told, and what people are. */
export interface Stored {
  ending: JobEnding;
  outcome: Outcome;
  note: TrailNote;
}
