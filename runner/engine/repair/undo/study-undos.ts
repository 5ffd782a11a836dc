/** All that the search needs to know of the culprit: how to undo it, what that loses, and how to lose nothing. */
import { shortSha } from '@/runner/engine/bisect/history';
import type { TrialRunner } from '@/runner/engine/trials/trial-runner';
import type { Edit } from '@/runner/syntax/edit';
import type { Budget } from '@/runner/engine/undo/minimize';
import { isAlike, observe } from '@/runner/engine/variation/observe';
import type { Candidate } from '../candidate';
import type { Baseline, Examined } from '../examine';
import { smallestUndos, sparing } from './smallest-undos';
import type { Survey, RepairContext } from '../survey';
import { hunksOf, partialUndos } from './candidates';
import { crashes, effectsOfEdits, isPlainlyMeant } from './effects';
import { lossFinder, type Removal } from './losses';
import { findRemedy } from './find-remedy';
import { takenBackReader } from './taken-back';
import type { Intent } from './messages';
import { purposeOf } from './purpose';
import type { Verify } from '../verify';

export interface Undos {
  /** A fix that keeps both behaviours, if one was found, and then the smallest undos. */
  first: Candidate[];
  /** Each hunk, line and expression alone, to be tried among the templates. */
  partial: Candidate[];
  /** Without the inputs whose result the culprit changed on purpose: for those, the last good commit is no oracle. */
  baseline: Baseline;
  /** What makes a candidate of any origin a stopgap, or null. A `fix` that is no stopgap shows more of what was meant. */
  lossOf(candidate: Candidate, fix?: Candidate): Promise<string | null>;
  /** Whether no run tells the results that the culprit meant from the wrong ones, so that no edit at all can be checked. */
  hidesPurpose: boolean;
  riskOf(candidate: Candidate): Promise<Pick<Examined, 'undoesRewrite' | 'isPurposeHidden'>>;
}

const NO_UNDOS = {
  first: [],
  partial: [],
  lossOf: async () => null,
  hidesPurpose: false,
  riskOf: async () => ({}),
};
const MAX_SUBJECT = 80;

/** The inputs on which only the culprit's deliberate changes tell today's code from the last good commit. */
async function explainedBy({ trials }: RepairContext, { samples }: Baseline, deliberate: Edit[]): Promise<string[]> {
  const differing = samples
    .slice(1)
    .filter(({ before, lastGood }) => lastGood && !isAlike(before, lastGood) && !crashes(before));
  if (deliberate.length === 0 || differing.length === 0) return [];
  const seen = await observe(trials, differing, deliberate);
  return differing.filter(({ lastGood }, at) => lastGood?.text === seen[at]?.text).map(({ input }) => input.source);
}

async function intentOf({ context }: RepairContext, sha: string): Promise<Intent> {
  const message = (await context.workspace.repository.git(['log', '-1', '--format=%B', sha])).trim();
  const subject = [...(message.split('\n', 1)[0] ?? '')].slice(0, MAX_SUBJECT).join('');
  return { name: `${shortSha(sha)} (“${subject}”)`, message, purpose: purposeOf(message) };
}

/** `minimising` runs the trials for finding the smallest undos, which may be given less work than the rest. */
export async function studyUndos(
  repair: RepairContext,
  known: Survey,
  { verify, minimising, budget }: { verify: Verify; minimising: TrialRunner; budget: Budget },
): Promise<Undos> {
  const { job, trials } = repair;
  const { units, places, baseline } = known;
  if (!job.culprit || units.length === 0) return { ...NO_UNDOS, baseline };
  const intent = await intentOf(repair, job.culprit.commit.sha);
  const hunks = await hunksOf(trials, units, places);
  const { undos, deliberate } = await smallestUndos(minimising, hunks, baseline.samples, budget);
  const [undo] = undos;
  const effects = await effectsOfEdits(repair, known, undo?.edits ?? []);
  const takenBy = takenBackReader(units, trials.sources);

  const taken = undo && (await takenBy(undo.edits));
  let removal: Removal | null = null;
  if (undo && taken?.difference === 'addition') {
    const changes = await effects.changesBy(undo.edits);
    removal = {
      undo,
      taken,
      changes,
      plain: changes?.filter((change) => isPlainlyMeant(change, effects.reported)) ?? [],
    };
  }
  const remedy = removal && (await findRemedy(repair, removal, { intent, effects, verify }));
  const meant = new Set([...(removal?.plain ?? []), ...(remedy?.kept ?? [])].map(({ input }) => input.source));
  const onPurpose = new Set([...meant, ...(await explainedBy(repair, baseline, deliberate))]);
  const samples = baseline.samples.filter(
    ({ input, set }, at) => at === 0 || set === 'tests' || !onPurpose.has(input.source),
  );
  const lossOf = lossFinder({ intent, effects, takenBy, removal, meant, canKeep: Boolean(remedy?.candidate.keeps) });
  // An error marks the inputs that have the bug. A wrong value looks like any that the new logic was meant to give.
  const isWrongValue = effects.reported?.threw === null && !crashes(effects.reported);
  // Nor does an error that has ended show that nothing went with a rewrite.
  // A test that fails when a whole rewrite goes says nothing of the line that has the bug.
  const isShown = async ({ undo, taken, plain }: Removal) =>
    !taken.isLarge && (plain.length > 0 || (await verify(undo)) === 'failed');
  const isUnmeant = taken?.difference === 'slip' || intent.purpose === 'tidying';
  const isHidden = (isWrongValue || taken?.difference === 'rewrite') && !(removal ? await isShown(removal) : isUnmeant);
  return {
    hidesPurpose: isHidden,
    async riskOf({ origin, edits, keeps }) {
      const undoesRewrite = origin === 'undo' && (await takenBy(edits)).difference === 'rewrite';
      return { undoesRewrite, isPurposeHidden: isHidden || (undoesRewrite && !keeps && intent.purpose !== 'tidying') };
    },
    first: [...(remedy ? [remedy.candidate] : []), ...undos],
    partial: (await partialUndos(trials, hunks)).filter(({ edits }) => sparing(deliberate)(edits)),
    baseline: { ...baseline, samples },
    lossOf: async (candidate, fix) => (candidate === remedy?.candidate ? null : lossOf(candidate, fix)),
  };
}
