/** All that a person can do to an issue, and which of it answers the issue's next step. */
import {
  BotOff,
  CircleDollarSign,
  CirclePause,
  CircleSlash,
  Copy,
  FilePlus2,
  FlaskConical,
  GitBranch,
  Lightbulb,
  LockOpen,
  MessageCircleQuestion,
  Microscope,
  RotateCcw,
  Route,
  Signpost,
  SquareCode,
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
import type { Issue, NextStep } from '@/lib/contracts/issue';
import { can, type Permission } from '@/lib/domain/identity/permissions';
import type { Action, Role, StopReason } from '@/lib/domain/vocabulary';
import type { Input } from '@/lib/domain/workflow/available-actions';

/** Moves that are a special case of something that the workflow offers. */
const SHORTHANDS = { thought: 'rerun', duplicate: 'close', standard_lane: 'lane', editor: 'reproducer' } as const;

/** An answer has its form in the next step, and what concerns one option is on its card. */
export type Move = Action | Exclude<Input, 'answer' | 'approval' | 'decision'> | keyof typeof SHORTHANDS;

export const MOVES: Record<Move, { label: string; icon: LucideIcon; shortcut?: string }> = {
  start: { label: 'Start the investigation', icon: Play, shortcut: 's' },
  retry: { label: 'Retry', icon: RotateCw, shortcut: 'r' },
  reopen: { label: 'Bring it back', icon: Undo2 },
  patch: { label: 'Supply a patch', icon: FileDiff, shortcut: 'p' },
  editor: { label: 'Open the reproducer editor', icon: SquareCode },
  reproducer: { label: 'Give a command or script', icon: Repeat2 },
  report: { label: 'Correct the report', icon: Pencil, shortcut: 'e' },
  rerun: { label: 'Rerun from a phase', icon: History },
  second_opinion: { label: 'Ask for a second opinion', icon: MessagesSquare },
  extend_budget: { label: 'Extend the budget', icon: CircleDollarSign },
  dismiss_agent: { label: 'Go on without the agent', icon: BotOff },
  branch: { label: 'Offer a branch', icon: GitBranch },
  idea: { label: 'Give an idea for a fix', icon: Lightbulb },
  thought: { label: 'Give a new line of thought', icon: Signpost },
  hypothesis: { label: 'Add a hypothesis', icon: FlaskConical, shortcut: 'h' },
  addendum: { label: 'Add an addendum', icon: FilePlus2 },
  unlock: { label: 'Unlock the scope', icon: LockOpen },
  question: { label: 'Ask the reporter', icon: MessageCircleQuestion },
  forensic: { label: 'Declare forensic mode', icon: Microscope },
  lane: { label: 'Change the lane', icon: Route, shortcut: 'l' },
  standard_lane: { label: 'Change to the standard lane', icon: Route },
  reset: { label: 'Reset the issue', icon: RotateCcw },
  duplicate: { label: 'Close as a duplicate', icon: Copy, shortcut: 'u' },
  cancel: { label: 'Cancel the work', icon: CircleStop },
  defer: { label: 'Defer', icon: CirclePause, shortcut: 'd' },
  close: { label: 'Close the issue', icon: CircleSlash, shortcut: 'n' },
};

/** The rest have their button where they apply. */
export const MENU: Move[][] = [
  ['start', 'retry', 'reopen', 'extend_budget', 'dismiss_agent', 'cancel'],
  ['patch', 'branch', 'idea', 'hypothesis', 'second_opinion'],
  ['editor', 'reproducer', 'report', 'question', 'forensic'],
  ['lane', 'rerun', 'unlock', 'reset'],
  ['defer', 'duplicate', 'close'],
];

const REMEDIES: Record<StopReason, Move[]> = {
  gate: ['report', 'reproducer'],
  gate_escalated: ['start', 'report', 'close'],
  question: ['editor', 'reproducer', 'forensic'],
  no_reproducer: ['editor', 'reproducer', 'question', 'forensic', 'second_opinion', 'retry'],
  not_reproduced: ['editor', 'reproducer', 'question', 'forensic', 'retry'],
  broken_reproducer: ['editor', 'reproducer', 'question', 'forensic', 'retry'],
  job_failed: ['retry'],
  checkpoint: ['start', 'retry'],
  diagnosed: ['start', 'patch', 'retry'],
  no_fix: ['patch', 'branch', 'idea', 'second_opinion', 'rerun'],
  architectural: ['patch', 'branch', 'idea', 'second_opinion'],
  base_moved: ['patch', 'branch', 'rerun'],
  cancelled: ['retry'],
  stalled: ['thought', 'hypothesis', 'second_opinion', 'start'],
  security: ['patch', 'idea', 'second_opinion'],
  agent_failed: ['retry', 'second_opinion', 'dismiss_agent'],
  outgrown: ['standard_lane', 'patch'],
  reproducer_in_doubt: ['editor', 'reproducer', 'patch'],
  budget: ['extend_budget', 'dismiss_agent', 'retry'],
};

const FOR_MAINTAINERS: Move[] = ['extend_budget', 'forensic', 'unlock'];

type Situation = Pick<Issue, 'status' | 'nextStep'>;

export function labelOf(
  move: Move,
  { status, nextStep, reproduction }: Situation & Partial<Pick<Issue, 'reproduction'>>,
): string {
  if (move === 'reproducer' && (reproduction?.doubt || reproduction?.verdict === 'broken')) return 'Edit the script';
  if (move !== 'start' || status === 'triage') return MOVES[move].label;
  return nextStep.reason === 'gate_escalated' ? 'Start it as it is' : 'Continue';
}

function permissionFor(move: Move, { reason }: NextStep): Permission {
  if (FOR_MAINTAINERS.includes(move) || (move === 'start' && reason === 'gate_escalated')) return 'overrule';
  return move === 'report' || move === 'reproducer' || move === 'editor' ? 'report' : 'investigate';
}

/** What the workflow accepts now and the role allows. */
export function offeredMoves(step: NextStep, role: Role): Move[] {
  const accepted = new Set<string>([...step.actions, ...step.accepts]);
  for (const [move, offer] of Object.entries(SHORTHANDS)) if (accepted.has(offer)) accepted.add(move);
  return (Object.keys(MOVES) as Move[]).filter((move) => accepted.has(move) && can(role, permissionFor(move, step)));
}

/** The offered moves that deserve a button beside the next step, best first. */
export function suggestedMoves(
  { status, nextStep: step, suppliedReproducer }: Situation & Partial<Pick<Issue, 'suppliedReproducer'>>,
  offered: Move[],
): Move[] {
  const inTriage = status === 'triage';
  const wanted: Move[] = step.reason
    ? REMEDIES[step.reason]
    : inTriage
      ? ['start', 'question', 'duplicate', 'defer', 'close']
      : ['reopen', 'retry'];
  // Whoever gave a script is likelier to correct it than to start anew.
  const isFirst = (move: Move) =>
    Number(move === 'reproducer' && wanted.includes('editor') && Boolean(suppliedReproducer));
  return wanted.filter((move) => offered.includes(move)).sort((a, b) => isFirst(b) - isFirst(a));
}
