import { paragraphs } from '../text/words';
import type { Phase, StopReason } from '../vocabulary';
import { isApprovable } from './agent-tasks';
import { worksOnProduction } from './lanes';
import { hasUnfinishedProof } from './available-actions';
import { doubtingOption, stoppedAtProof, stoppedFor } from './state';
import type { Stop, Workflow } from './types';

export interface Step {
  waitingFor: 'runner' | 'reporter' | 'team' | 'maintainer' | 'nobody';
  headline: string;
  detail: string | null;
  /** Something went wrong after the push, which the status does not show. */
  alarm: boolean;
  /** Set while work stands still. */
  stop: Stop | null;
}

const WORKING: Record<Phase, string> = {
  reproduce: 'Reproducing the bug',
  diagnose: 'Looking for the cause',
  propose: 'Looking for a fix',
  prove: 'Proving a fix',
  ship: 'Pushing the approved fix',
  assess: 'Assessing the report',
  write: 'Writing a fix',
  review: 'Reviewing a proven fix',
  document: 'Drafting the whys and lessons',
  experiment: 'Making an experiment',
  fetch: 'Reading a branch',
  verify: 'Running the full suite',
  port: 'Proving the hotfix on the default branch',
  ship_port: 'Pushing the hotfix for the default branch',
};

type Wording = [waitingFor: Step['waitingFor'], headline: string, advice: string | null];

const STOPPED: Record<StopReason, Wording> = {
  gate: ['reporter', 'The report needs more detail', null],
  gate_escalated: ['maintainer', 'A maintainer must judge this report', 'A maintainer can start it as it is.'],
  question: ['reporter', 'Answer a question', null],
  no_reproducer: [
    'team',
    'Make a reproducer',
    'Run some code in the editor and say what it should give, or give a command or script that fails.',
  ],
  not_reproduced: [
    'team',
    'The bug did not show',
    'The reproducer passed every time. It must fail while the bug is present, as a script does by exiting with 1. Correct it, or retry.',
  ],
  broken_reproducer: ['team', 'The reproducer is broken', 'Correct it, or retry.'],
  job_failed: ['team', 'The runner could not go on', 'Remove the cause, then retry.'],
  checkpoint: ['team', 'Review the findings, then continue', 'The guided lane pauses after each finding.'],
  diagnosed: ['team', 'Read the diagnosis', 'The diagnose lane ends here. Continue to have a fix searched for.'],
  no_fix: ['team', 'Supply a patch', 'Start from the diagnosis. A runner checks your patch before it can be approved.'],
  architectural: [
    'team',
    'Several fixes failed: rethink the approach',
    'The cause may lie in the design. Read what each proof showed before you supply another patch.',
  ],
  base_moved: [
    'team',
    'The approved fix fails on the newest commit',
    'The branch moved after the approval. Supply a patch against its new head, or rerun the investigation.',
  ],
  cancelled: ['team', 'The work was cancelled', 'Retry to go on from where it stopped.'],
  stalled: [
    'team',
    'No cause was confirmed',
    'Give a new line of thought or a hypothesis of your own, gather more with instrumentation, or ask for a second opinion.',
  ],
  security: [
    'maintainer',
    'The review found a security flaw',
    'The fix passed its proof, but is blocked. Supply another patch, or have a maintainer waive the finding.',
  ],
  agent_failed: ['team', 'The agent could not go on', 'Remove the cause and retry, or go on without the agent.'],
  budget: ['maintainer', 'The agent’s budget is used up', null],
  outgrown: [
    'team',
    'This is more than a quick fix',
    'Change to the standard lane, which has several options and a review.',
  ],
  reproducer_in_doubt: [
    'team',
    'Check the reproducer: it may expect the wrong result',
    'If the patch’s result is right, edit the reproducer, and the patch is proven again. If it is not, supply another patch.',
  ],
};

const PROOF_BLOCKED: Wording = [
  'team',
  'A proof could not run',
  'The patch has not been judged. A change to the project’s settings retries its proof by itself.',
];

const step = (waitingFor: Step['waitingFor'], headline: string, detail: string | null = null): Step => ({
  waitingFor,
  headline,
  detail,
  alarm: false,
  stop: null,
});

const alarm = (headline: string, detail: string): Step => ({ ...step('maintainer', headline, detail), alarm: true });

function stopped(state: Workflow, stop: Stop): Step {
  const [waitingFor, headline, advice] = stoppedAtProof(state) ? PROOF_BLOCKED : STOPPED[stop.reason];
  return { waitingFor, headline, detail: paragraphs(stop.detail, advice, caveats(state)), alarm: false, stop };
}

const failsFullSuite = ({ options, approval }: Workflow) =>
  options.some(({ id, fullSuite }) => id === approval?.optionId && fullSuite === 'failed');

const BROKEN_HOTFIX = alarm(
  'The full suite fails with this hotfix',
  'It was approved on its smoke tests. Read what failed, and follow the rollback plan if it is serious.',
);

const PORT_TROUBLE: Partial<Record<Workflow['port'], string>> = {
  failed: 'The same patch did not pass on the default branch, which needs a fix of its own.',
  blocked: 'For the default branch, remove the cause and retry.',
};

const MERGED = step(
  'team',
  'Merged, but not resolved yet',
  'The issue is resolved once a runner sees its reproducer pass on the default branch.',
);

const MERGED_UNWATCHED = step(
  'team',
  'Confirm that the bug is gone, then close the issue',
  'The fix is merged, but no run can show that it cured the bug.',
);

/** Which of its two targets a hotfix still lacks, once runs have cleared the other. */
function halfResolved(state: Workflow): string | null {
  if (!worksOnProduction(state)) return null;
  const production = `production (\`${state.rules.productionRef}\`)`;
  if (state.gone.default)
    return `The bug is gone from the default branch, but no run shows it gone from ${production}.`;
  return state.gone.production
    ? `The bug is gone from ${production}, but no run shows it gone from the default branch.`
    : null;
}

function afterHotfix(state: Workflow): Step {
  const { gone, merged, port } = state;
  const half = halfResolved(state);
  const trouble = PORT_TROUBLE[port];
  if (trouble) {
    const production = half ?? 'Its branch for production is ready to merge.';
    return alarm('The hotfix has not reached the default branch', `${production} ${trouble}`);
  }
  if (gone.default) {
    const advice = 'Merge its branch for production. If that ref is a tag, name the new one in the project’s rules.';
    return step('team', 'Get the fix into production', paragraphs(half, advice));
  }
  if (gone.production) return step('team', 'Get the fix into the default branch', half);
  if (state.forensic && merged && port !== 'due' && port !== 'proven') return MERGED_UNWATCHED;
  const rule = 'The issue is resolved once a runner sees its reproducer pass on production and on the default branch.';
  const detail = state.forensic ? null : rule;
  if (merged && (port === 'pushed' || port === 'needless')) return { ...MERGED, detail };
  return step('team', port === 'pushed' ? 'Merge both fix branches' : 'Merge the fix branch', detail);
}

function afterPush(state: Workflow): Step {
  if (failsFullSuite(state)) return BROKEN_HOTFIX;
  if (state.port !== 'none') return afterHotfix(state);
  if (!state.merged) return step('team', 'Merge the fix branch', halfResolved(state));
  return state.forensic ? MERGED_UNWATCHED : { ...MERGED, detail: halfResolved(state) ?? MERGED.detail };
}

/** What whoever decides must know, though the work did not stop for it. */
function caveats(state: Workflow): string {
  const doubt = !stoppedFor(state, ['reproducer_in_doubt']) && doubtingOption(state)?.traits?.doubt;
  const unfinished = !stoppedFor(state, ['job_failed']) && hasUnfinishedProof(state);
  return paragraphs(doubt, unfinished && 'The proof of an option did not finish.', halfResolved(state));
}

function approval(state: Workflow): Step {
  const halt = stoppedFor(state, ['agent_failed', 'budget']) && `The agent stopped early. ${state.stop?.detail}`;
  const losses = state.options.filter((option) => isApprovable(state, option)).map(({ traits }) => traits?.stopgap);
  if (losses.length === 0 || !losses.every(Boolean)) {
    const detail = paragraphs('Nothing is written to the repository until someone does.', halt, caveats(state));
    return step('team', 'Approve a fix', detail);
  }
  const advice = 'Supply a patch that takes nothing away, or approve the stopgap if the bug cannot wait.';
  return step('team', 'Only a stopgap is on offer', paragraphs(...new Set(losses), advice, halt, caveats(state)));
}

/** The one thing that the issue waits for, and from whom. */
export function nextStep(state: Workflow): Step {
  switch (state.status) {
    case 'triage':
      return step('team', 'Start the investigation');
    case 'awaiting_approval':
      return approval(state);
    case 'fixed':
      return afterPush(state);
    case 'resolved':
      return failsFullSuite(state) ? BROKEN_HOTFIX : step('nobody', 'Resolved');
    case 'deferred':
      return step('nobody', 'Deferred', state.shelvedBecause);
    case 'closed':
      return step('nobody', 'Closed', state.shelvedBecause);
    case 'fixing': {
      const proving = state.jobs.some(({ phase }) => phase === 'prove');
      return step('runner', proving ? 'The branch moved: proving the fix again' : WORKING.ship);
    }
    case 'investigating': {
      const phase = state.jobs[0]?.phase ?? 'reproduce';
      return step('runner', phase === state.completed ? 'Looking for another fix' : WORKING[phase]);
    }
    case 'needs_info':
    case 'needs_human':
      return state.stop ? stopped(state, state.stop) : step('team', 'Decide how to go on');
  }
}
