import { storableText } from '@/lib/domain/text/storable-text';
import type { TrailMark } from '@/lib/domain/vocabulary';
import { announce } from '../platform/bus';
import type { Tx } from '../platform/db';

export interface TrailNote {
  actor: string;
  check: string;
  finding: string;
  mark?: TrailMark | null;
  runIds?: string[];
}

/** `advance` calls this for a transition; others call it for what happens to an issue without moving it. */
export async function addToTrail(tx: Tx, issue: { id: string; teamId: string }, note: TrailNote): Promise<void> {
  const { actor, check, finding, mark, runIds } = note;
  await tx.trailEntry.createMany({
    data: { issueId: issue.id, actor, check: storableText(check), finding: storableText(finding), mark, runIds },
  });
  await announce(tx, issue.teamId, { topic: 'issue', id: issue.id });
}
