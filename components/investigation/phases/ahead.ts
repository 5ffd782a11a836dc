import { AGENT_PHASES, INVESTIGATION_PHASES, type Lane, type Phase } from '@/lib/domain/vocabulary';
import { offersOneOption } from '@/lib/domain/workflow/state';

const USUAL_ORDER: Phase[] = [
  'assess',
  ...INVESTIGATION_PHASES,
  'write',
  'prove',
  'review',
  'document',
  'ship',
  'port',
  'ship_port',
];
/** These follow one another strictly. The rest interleave, and some come once for each option. */
const IN_SEQUENCE: readonly Phase[] = ['assess', ...INVESTIGATION_PHASES];

interface Progress {
  /** The phases that were queued so far, oldest first. */
  begun: Phase[];
  lane: Lane;
  withAgent: boolean;
  approved: boolean;
  /** A hotfix on production, which is still to be taken to the default branch. */
  ports?: boolean;
}

function isPlanned(phase: Phase, { lane, withAgent, approved, ports = false }: Progress): boolean {
  if (phase === 'port' || phase === 'ship_port') return ports;
  if (approved) return phase === 'ship';
  if (!withAgent && AGENT_PHASES.some((name) => name === phase)) return false;
  if (lane === 'diagnose') return ['assess', 'reproduce', 'diagnose', 'document'].includes(phase);
  // In a lane with one option, the agent writes a fix only if the built-in investigator finds none.
  if (phase === 'write') return !offersOneOption(lane);
  return phase !== 'review' || lane !== 'quick';
}

/** The phases that an issue can still expect. */
export function phasesAhead(progress: Progress): Phase[] {
  const { begun } = progress;
  const reached = begun.findLastIndex((phase) => IN_SEQUENCE.includes(phase));
  const since = begun.slice(reached + 1);
  const later = USUAL_ORDER.slice(USUAL_ORDER.findIndex((phase) => phase === begun[reached]) + 1);
  return later.filter((phase) => isPlanned(phase, progress) && !since.includes(phase));
}
