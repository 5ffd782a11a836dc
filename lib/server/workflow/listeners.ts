import type { Workflow, WorkflowEvent } from '@/lib/domain/workflow/types';
import type { Tx } from '../platform/db';
import type { LockedIssue } from './lock-issue';

export interface Transition {
  /** As it was before: `issue.workflow` is the earlier state. */
  issue: LockedIssue;
  event: WorkflowEvent;
  after: Workflow;
}

/** Runs inside the transition's transaction, once all else is stored. If it throws, the transition is rolled back. */
export type TransitionListener = (tx: Tx, transition: Transition) => Promise<void>;

/** Not a `singleton`: each of Next.js's bundles, and each edit in development, sets listeners made of its own modules. */
let listeners: readonly TransitionListener[] | null = null;

/** All at once, so that no transition is heard by only some. */
export function setTransitionListeners(all: readonly TransitionListener[]): void {
  listeners = all;
}

/** Fails where no listeners are set, since a transition that nobody heard would lose its notifications for good. */
export async function announceTransition(tx: Tx, transition: Transition): Promise<void> {
  if (!listeners) throw new Error('The workflow has no listeners. Whatever moves an issue must import api/boot.');
  for (const listener of listeners) await listener(tx, transition);
}
