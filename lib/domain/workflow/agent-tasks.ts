/** Which job an agent gets next, apart from the phases that it shares with the built-in investigator. */
import { AGENT_PHASES, type Phase, type StopReason } from '../vocabulary';
import { failuresAllowed, tooLargeForLane } from './lanes';
import { offersOneOption, phasesDone, stoppedFor, withOption } from './state';
import type { ActiveJob, AgentTasks, OptionState, Workflow } from './types';

const HALTS: StopReason[] = ['agent_failed', 'budget', 'cancelled', 'job_failed', 'base_moved'];
const WITH_AGENT: Phase[] = ['reproduce', 'diagnose', ...AGENT_PHASES];

export const takesAgent = (phase: Phase) => WITH_AGENT.includes(phase);

const agentMayWork = (state: Workflow) => state.agent === 'on' && !stoppedFor(state, HALTS);

/** A person's revision of it is being proven. If that fails, it stands as it did. */
export const isBeingRevised = ({ options }: Workflow, { id }: OptionState) =>
  options.some(({ author, replaces, proof }) => author === 'person' && replaces === id && proof === 'pending');

/** A review that is on its way is waited for. One that cannot be had never keeps a person from approving. */
export function isApprovable(state: Workflow, option: OptionState): boolean {
  const { proof, review, decision, fullSuite } = option;
  if (proof !== 'passed' || decision || fullSuite === 'failed' || tooLargeForLane(state, option)) return false;
  if (isBeingRevised(state, option)) return false;
  return review !== 'blocked' && !(review === 'pending' && agentMayWork(state));
}

export const withAgentTasks = (state: Workflow, change: Partial<AgentTasks>): Workflow => ({
  ...state,
  agentTasks: { ...state.agentTasks, ...change },
});

/** A patch that has just passed its proof goes to review. */
export function afterPassedProof(state: Workflow, optionId: string | null): Workflow {
  const passed = state.options.find(({ id, proof }) => id === optionId && proof === 'passed');
  if (!passed || state.approval) return state;
  const wantsReview = state.agent === 'on' && state.lane !== 'quick' && passed.review === 'none';
  return wantsReview ? withOption(state, optionId, { review: 'pending' }) : state;
}

const agentTask = (phase: Phase, optionId: string | null = null): ActiveJob => ({ id: null, phase, optionId });

/** The agent's option that goes back to it: one that a reviewer found wanting, or else its last failure. */
function toRevise(state: Workflow): OptionState | undefined {
  const own = state.options.filter(({ author, decision }) => author === 'agent' && !decision);
  const passed = own.filter(({ proof }) => proof === 'passed');
  if (own.some(({ proof }) => proof === 'pending')) return undefined;
  if (passed.some(({ review }) => review !== 'wanting' && review !== 'blocked')) return undefined;
  // One that put the reproducer in doubt has used up a try too, or the agent would never stop.
  const failed = own.filter(({ proof, interruption }) => proof === 'failed' && !interruption);
  return passed[0] ?? (failed.length < failuresAllowed(state) ? failed.at(-1) : undefined);
}

function nextFix(state: Workflow): ActiveJob | null {
  if (state.completed !== 'propose' || state.agentTasks.fixes === 'over') return null;
  if (state.agentTasks.fixes === 'asked')
    return agentTask('write', state.options.find(({ id }) => id === state.agentTasks.about)?.id);
  if (state.agentTasks.fixes === 'open') {
    const option = toRevise(state);
    return option ? agentTask('write', option.id) : null;
  }
  const served = state.options.some(
    ({ proof, review, decision, traits }) =>
      proof !== 'failed' && review !== 'blocked' && !decision && !traits?.stopgap,
  );
  return offersOneOption(state.lane) && served ? null : agentTask('write');
}

function wantsDocument(state: Workflow): boolean {
  if (state.agentTasks.documented || phasesDone(state.completed) < phasesDone('diagnose')) return false;
  const settled = stoppedFor(state, ['diagnosed']) || state.options.some((option) => isApprovable(state, option));
  return state.approval !== null || (settled && state.jobs.length === 0);
}

/** An issue has one agent job at a time, so that each knows exactly what is left of the budget. */
export function nextAgentTask(state: Workflow): ActiveJob | null {
  if (!agentMayWork(state) || state.jobs.some(({ phase }) => takesAgent(phase))) return null;
  if (!state.completed) return state.agentTasks.assessed || state.stop ? null : agentTask('assess');
  const unreviewed = state.options.find(
    ({ proof, review, decision }) => proof === 'passed' && review === 'pending' && !decision,
  );
  const work = state.approval ? null : unreviewed ? agentTask('review', unreviewed.id) : nextFix(state);
  return work ?? (wantsDocument(state) ? agentTask('document') : null);
}
