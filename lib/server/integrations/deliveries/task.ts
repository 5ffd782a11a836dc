/** What a delivery has to do. It is stored with the delivery, and holds no credential. */
import type { Report } from '@/lib/contracts/report';
import type { PullState } from '@/lib/domain/integrations/kinds';
import type { IssueSource } from '@/lib/server/issues/intake/file-from-source';
import type { Tx } from '@/lib/server/platform/db';
import type { Delivery, Integration } from '../../generated/client';
import type { ForgeUser } from '../forges/forge';
import type { Message } from './message';

export type Task =
  | { type: 'file_issue'; number: number; sender: ForgeUser }
  | { type: 'file_alert'; source: IssueSource; report: Omit<Report, 'answers'> }
  | { type: 'watch_branch' }
  | { type: 'note_pull'; branch: string; label: string; state: PullState }
  | { type: 'open_pull'; issueId: string; branch: string; commit: string; base: string | null }
  | { type: 'check_pull'; issueId: string; branch: string }
  | { type: 'comment'; number: number; body: string; marker: string }
  | { type: 'message'; message: Message };

export interface Outcome {
  state: 'done' | 'ignored';
  detail: string;
  issueId?: string;
}

/** What a task changes in Inquest. It runs in the transaction that ends the delivery, and so exactly once. */
export type Conclusion = (tx: Tx) => Promise<Outcome>;

/** Talks to the service, which it may have to do again after a crash, and gives what then is to be stored. */
export type TaskHandler<Type extends Task['type']> = (
  task: Extract<Task, { type: Type }>,
  integration: Integration,
  delivery: Delivery,
) => Conclusion | Promise<Conclusion>;

export const done = (detail: string, issueId?: string): Outcome => ({ state: 'done', detail, issueId });
export const ignored = (detail: string): Outcome => ({ state: 'ignored', detail });

/** For a task that changes nothing in Inquest. */
export const just =
  (outcome: Outcome): Conclusion =>
  () =>
    Promise.resolve(outcome);
