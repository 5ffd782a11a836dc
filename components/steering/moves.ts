/** All that a person can do to an issue, and which of it answers the next step. */
import {
  BotOff,
  CircleDollarSign,
  CirclePause,
  CircleSlash,
  FileDiff,
  History,
  MessagesSquare,
  Pencil,
  Play,
  Repeat2,
  RotateCw,
  CircleStop,
  Undo2,
  type LucideIcon,
} from 'lucide-react';
import type { NextStep } from '@/lib/contracts/issue';
import { can, type Permission } from '@/lib/domain/permissions';
import type { Action, Role, StopReason } from '@/lib/domain/vocabulary';

export type Move = Action | 'report' | 'reproducer' | 'patch' | 'rerun' | 'second_opinion';

export const MOVES: Record<Move, { label: string; icon: LucideIcon; shortcut?: string }> = {
  start: { label: 'Start the investigation', icon: Play, shortcut: 's' },
  retry: { label: 'Retry', icon: RotateCw, shortcut: 'r' },
  reopen: { label: 'Reopen', icon: Undo2 },
  patch: { label: 'Supply a patch', icon: FileDiff, shortcut: 'p' },
  reproducer: { label: 'Give a reproducer', icon: Repeat2 },
  report: { label: 'Correct the report', icon: Pencil, shortcut: 'e' },
  rerun: { label: 'Rerun from a phase', icon: History },
  second_opinion: { label: 'Ask for a second opinion', icon: MessagesSquare },
  extend_budget: { label: 'Extend the budget', icon: CircleDollarSign },
  dismiss_agent: { label: 'Go on without the agent', icon: BotOff },
  reset: { label: 'Reset the issue', icon: Undo2 },
  cancel: { label: 'Cancel the work', icon: CircleStop },
  defer: { label: 'Defer', icon: CirclePause, shortcut: 'd' },
  close: { label: 'Close the issue', icon: CircleSlash, shortcut: 'x' },
};

const REMEDIES: Record<StopReason, Move[]> = {
  gate: ['report', 'reproducer'],
  gate_escalated: ['start', 'report'],
  question: ['reproducer'],
  no_reproducer: ['reproducer', 'report', 'retry', 'second_opinion'],
  not_reproduced: ['reproducer', 'retry'],
  broken_reproducer: ['reproducer', 'retry'],
  job_failed: ['retry'],
  checkpoint: ['start'],
  diagnosed: ['start', 'patch'],
  no_fix: ['patch', 'second_opinion', 'rerun'],
  architectural: ['patch', 'second_opinion', 'rerun'],
  base_moved: ['patch', 'rerun'],
  cancelled: ['retry'],
  stalled: ['second_opinion', 'start', 'patch'],
  security: ['patch', 'second_opinion'],
  agent_failed: ['retry', 'second_opinion', 'dismiss_agent'],
  outgrown: ['patch'],
  budget: ['extend_budget', 'dismiss_agent', 'retry'],
};

export function labelOf(move: Move, { reason }: NextStep): string {
  if (move !== 'start' || reason === null) return MOVES[move].label;
  return reason === 'gate_escalated' ? 'Start it as it is' : 'Continue';
}

function permissionFor(move: Move, { reason }: NextStep): Permission {
  if (move === 'extend_budget' || (move === 'start' && reason === 'gate_escalated')) return 'overrule';
  return move === 'report' || move === 'reproducer' ? 'report' : 'investigate';
}

/** What the workflow accepts now and the role allows. */
export function offeredMoves(step: NextStep, role: Role): Move[] {
  const accepted = new Set<string>([...step.actions, ...step.accepts]);
  return (Object.keys(MOVES) as Move[]).filter((move) => accepted.has(move) && can(role, permissionFor(move, step)));
}

/** The offered moves that deserve a button beside the next step, best first. */
export function suggestedMoves(step: NextStep, offered: Move[]): Move[] {
  const inTriage = offered.includes('start');
  const wanted: Move[] = step.reason ? REMEDIES[step.reason] : inTriage ? ['start', 'defer', 'close'] : ['reopen'];
  return wanted.filter((move) => offered.includes(move));
}
