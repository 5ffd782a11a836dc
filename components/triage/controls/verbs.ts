import { ChevronsUp, CirclePause, CircleSlash, Copy, Layers, Play, Tag, Undo2, UserRound } from 'lucide-react';
import type { LucideIcon } from 'lucide-react';
import type { TriageChange } from '@/lib/contracts/board';

export type Verb = Exclude<TriageChange['action'], 'retry' | 'cancel'>;

/** The keys of triage, which are the same wherever an issue is shown. */
export const VERBS: Record<Verb, { label: string; icon: LucideIcon; shortcut?: string }> = {
  start: { label: 'Accept', icon: Play, shortcut: 's' },
  duplicate: { label: 'Duplicate', icon: Copy, shortcut: 'u' },
  close: { label: 'Decline', icon: CircleSlash, shortcut: 'n' },
  defer: { label: 'Defer', icon: CirclePause, shortcut: 'd' },
  reopen: { label: 'Bring back', icon: Undo2 },
  assign: { label: 'Assign', icon: UserRound, shortcut: 'a' },
  label: { label: 'Label', icon: Tag, shortcut: 't' },
  severity: { label: 'Set severity', icon: ChevronsUp, shortcut: 'v' },
  batch: { label: 'Make a batch', icon: Layers, shortcut: 'b' },
};

export const DONE_WORDS: Record<TriageChange['action'], string> = {
  start: 'Accepted',
  retry: 'Retried',
  cancel: 'Stopped the work on',
  reopen: 'Brought back',
  defer: 'Deferred',
  close: 'Declined',
  duplicate: 'Closed as a duplicate:',
  assign: 'Changed the assignee of',
  label: 'Changed the labels of',
  severity: 'Set the severity of',
  batch: 'Made a batch of',
};
