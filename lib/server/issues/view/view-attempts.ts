/** What was tried before work on an issue stopped. */
import type { Issue, NextStep } from '@/lib/contracts/issue';
import { dollars } from '@/lib/domain/investigation/budget';
import type { Phase, StopReason } from '@/lib/domain/vocabulary';

type Known = Pick<Issue, 'phases' | 'hypotheses' | 'options' | 'agentWork'>;
type Attempts = (known: Known) => NextStep['tried'];

const MAX_SHOWN = 12;

const inPhases =
  (names: Partial<Record<Phase, string>>): Attempts =>
  ({ phases }) =>
    phases.flatMap(({ phase, state, summary }) => {
      const what = names[phase];
      return what && state === 'finished' && summary ? [{ what, showed: summary, runs: [] }] : [];
    });

const reproducers = inPhases({ reproduce: 'A reproducer' });
const searches = inPhases({ propose: 'The built-in search for a fix', write: 'The agent’s search for a fix' });

const experiments: Attempts = ({ hypotheses }) =>
  hypotheses.map(({ claim, observation, trials }) => ({
    what: claim,
    showed: observation ?? 'It was not tested.',
    runs: trials.flatMap(({ runs }) => runs),
  }));

const fixes: Attempts = ({ options }) =>
  options.flatMap(({ title, checks, fullSuite, decision, review }) => {
    const failed = [...checks, ...(fullSuite?.checks ?? [])].filter(
      ({ result, waiver }) => result === 'failed' || (result === 'blocked' && !waiver),
    );
    const said = [
      ...failed.map(({ summary }) => summary),
      ...(review?.findings.filter(({ blocks, waiver }) => blocks && !waiver).map(({ text }) => text) ?? []),
      ...(decision
        ? [
            `${decision.by} ${decision.kind === 'rejected' ? 'turned it down' : 'asked for a revision'}: ${decision.reason}`,
          ]
        : []),
    ];
    return said.length > 0 ? [{ what: title, showed: said.join(' '), runs: failed.flatMap(({ runs }) => runs) }] : [];
  });

const fixesOrSearches: Attempts = (known) => (fixes(known).length > 0 ? fixes(known) : searches(known));

const agentRuns: Attempts = ({ agentWork }) =>
  (agentWork?.runs ?? []).map(({ label, problem, costUsd }) => ({
    what: label,
    showed: `${problem ?? 'It answered.'} It cost ${dollars(costUsd)}.`,
    runs: [],
  }));

const BY_REASON: Partial<Record<StopReason, Attempts>> = {
  no_reproducer: reproducers,
  not_reproduced: reproducers,
  broken_reproducer: reproducers,
  stalled: experiments,
  outgrown: (known) => (known.options.length > 0 ? fixes(known) : experiments(known)),
  no_fix: fixesOrSearches,
  architectural: fixes,
  security: fixes,
  base_moved: fixes,
  agent_failed: agentRuns,
  budget: agentRuns,
};

export const attemptsBefore = (reason: StopReason | undefined, known: Known) =>
  (reason && BY_REASON[reason]?.(known).slice(-MAX_SHOWN)) || [];
