/** All that the search needs to know of the culprit: how to undo it, what that loses, and how to lose nothing. */
import { shortSha } from '../bisect/history';
import type { Bench } from '../trials/bench';
import type { Edit } from '@/runner/syntax/edit';
import type { Budget } from '../undo/minimize';
import { isAlike, observe } from '../variation/observe';
import type { Candidate } from './candidate';
import type { Ground } from './examine';
import { smallestUndos, sparing } from './smallest-undos';
import type { Survey, Workshop } from './survey';
import { hunksOf, partialUndos } from './undo-candidates';
import { crashes, effectsOfEdits, isPlainlyMeant } from './undo-effects';
import { lossFinder, type Removal } from './undo-losses';
import { findRemedy } from './undo-remedy';
import { takenBackReader } from './undo-taken';
import type { Intent } from './undo-words';
import type { Verify } from './verify';

export interface Undos {
  /** A fix that keeps both behaviours, if one was found, and then the smallest undos. */
  first: Candidate[];
  /** Each hunk, line and expression alone, to be tried among the templates. */
  partial: Candidate[];
  /** Without the inputs whose result the culprit changed on purpose: for those, the last good commit is no yardstick. */
  ground: Ground;
  /** What makes a candidate of any origin a stopgap, or null. */
  lossOf(candidate: Candidate): Promise<string | null>;
}

const LONGEST_SUBJECT = 80;

/** The inputs on which only the culprit's deliberate changes tell today's code from the last good commit. */
async function explainedBy({ bench }: Workshop, { samples }: Ground, deliberate: Edit[]): Promise<string[]> {
  const differing = samples
    .slice(1)
    .filter(({ before, lastGood }) => lastGood && !isAlike(before, lastGood) && !crashes(before));
  if (deliberate.length === 0 || differing.length === 0) return [];
  const seen = await observe(
    bench,
    differing.map(({ input }) => input),
    deliberate,
  );
  return differing.filter(({ lastGood }, at) => lastGood?.text === seen[at]?.text).map(({ input }) => input.source);
}

async function intentOf({ context }: Workshop, sha: string): Promise<Intent> {
  const message = (await context.workspace.repository.git(['log', '-1', '--format=%B', sha])).trim();
  const subject = [...(message.split('\n', 1)[0] ?? '')].slice(0, LONGEST_SUBJECT).join('');
  return { name: `${shortSha(sha)} (“${subject}”)`, message };
}

/** `minimising` is the bench for finding the smallest undos, which may be given less work than the rest. */
export async function studyUndos(
  workshop: Workshop,
  known: Survey,
  { verify, minimising, budget }: { verify: Verify; minimising: Bench; budget: Budget },
): Promise<Undos> {
  const { job, bench } = workshop;
  const { units, places, ground } = known;
  if (!job.culprit || units.length === 0) return { first: [], partial: [], ground, lossOf: async () => null };
  const intent = await intentOf(workshop, job.culprit.commit.sha);
  const hunks = await hunksOf(bench, units, places);
  const { undos, deliberate } = await smallestUndos(minimising, hunks, ground.samples, budget);
  const [undo] = undos;
  const effects = await effectsOfEdits(workshop, known, undo?.edits ?? []);
  const takenBy = takenBackReader(units, bench.sources);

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
  const remedy = removal && (await findRemedy(workshop, removal, { intent, effects, verify }));
  const meant = new Set([...(removal?.plain ?? []), ...(remedy?.kept ?? [])].map(({ input }) => input.source));
  const onPurpose = new Set([...meant, ...(await explainedBy(workshop, ground, deliberate))]);
  const samples = ground.samples.filter(
    ({ input, set }, at) => at === 0 || set === 'tests' || !onPurpose.has(input.source),
  );
  const lossOf = lossFinder({ intent, effects, takenBy, removal, meant, canKeep: Boolean(remedy?.candidate.keeps) });
  return {
    first: [...(remedy ? [remedy.candidate] : []), ...undos],
    partial: (await partialUndos(bench, hunks)).filter(({ edits }) => sparing(deliberate)(edits)),
    ground: { ...ground, samples },
    lossOf: async (candidate) => (candidate === remedy?.candidate ? null : lossOf(candidate)),
  };
}
