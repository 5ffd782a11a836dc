import type { TrailMark } from '@/lib/domain/vocabulary';
import type { Tx } from '../platform/db';
import { announce } from '../platform/bus';
import { insertRows } from '../platform/write-rows';

export interface TrailNote {
  actor: string;
  check: string;
  finding: string;
  mark?: TrailMark | null;
  runIds?: string[];
}

interface Entry {
  issue: { id: string; teamId: string };
  note: TrailNote;
}

export async function addToTrails(tx: Tx, entries: Entry[]): Promise<void> {
  const at = new Date();
  const rows = entries.map(({ issue, note: { actor, check, finding, mark = null, runIds = [] } }) => ({
    ...{ issueId: issue.id, at },
    ...{ actor, check, finding, mark, runIds },
  }));
  await insertRows(tx, 'TrailEntry', rows);
  for (const { issue } of entries) await announce(tx, issue.teamId, { topic: 'issue', id: issue.id });
}

/** What happened to an issue without moving it. */
export const addToTrail = (tx: Tx, issue: Entry['issue'], note: TrailNote) => addToTrails(tx, [{ issue, note }]);
