import { storableText } from '@/lib/domain/text/storable-text';
import type { TrailMark } from '@/lib/domain/vocabulary';
import { announce } from '../platform/bus';
import type { Tx } from '../platform/db';
import type { LockedIssue } from './lock-issue';

export interface TrailNote {
  check: string;
  finding: string;
  mark?: TrailMark | null;
  runIds?: string[];
}

type ActedOn = Pick<LockedIssue, 'id' | 'teamId' | 'actor'>;

/** `advance` calls this for a transition; others call it for what happens to an issue without moving it. */
export async function addToTrail(tx: Tx, { id, teamId, actor }: ActedOn, note: TrailNote): Promise<void> {
  const { check, finding, mark, runIds } = note;
  await tx.trailEntry.createMany({
    data: { issueId: id, actor, check: storableText(check), finding: storableText(finding), mark, runIds },
  });
  await announce(tx, teamId, { topic: 'issue', id });
}
