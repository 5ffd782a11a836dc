import type { Location } from '@/lib/contracts/evidence';
import { count } from '@/lib/domain/text/words';
import type { Candidate } from './candidate';
import { isAwayFrom } from './cause';
import { disagreements, evidenceOf, type Evidence } from './evidence';
import type { Examined } from './examine';
import { guessIn } from './guesses';

export interface Judged extends Examined {
  evidence: Evidence;
  /** Its weight before it ran, times how well its behaviour fits that of a fix. */
  score: number;
  /** Why it should not be recommended. Empty if it should. */
  doubts: string[];
  /** Whether it is worth a person's look. */
  sensible: boolean;
}

/** What is known beside the candidates that were examined. */
export interface SearchState {
  /** The line that the diagnosis confirmed. */
  cause: Location | null;
  /** The weight of the likeliest candidate that was not compared: 0 if there is none, and Infinity if that is not known. */
  untried: number;
}

type Scored = Omit<Judged, 'doubts' | 'sensible'> & { completeness: number };

/** A larger change is a rewrite or a whole feature taken back, which is for a person to decide. */
const MAX_LINES = 20;
/** The weaker the oracle, the more a candidate must look like a fix before it has run. */
const MIN_PRIOR = { last_good: 0.05, error: 0.12, none: 0.2 };
const MIN_SCORE = 0.15;
/** Where this many edits pass, nearly any edit would, as when all it takes is to spoil a condition. */
const CROWD = { edits: 3, minPrior: 0.25 };
/** How many times better it must score than any candidate that behaves differently. */
const MARGIN = { last_good: 1, error: 1.2, none: 2 };
const FAR_LESS_LIKELY = 8;
const COMPLETE = 0.9;
const MAX_SPREAD = 0.7;
const MIN_OFFERED_SCORE = 0.05;

const share = (part: number, whole: number) => (part + 1) / (Math.max(part, whole) + 1);

/** A far less likely edit that restores more of the last good commit has mostly switched the culprit's feature off. */
const setsTheBar = ({ candidate, evidence }: Pick<Judged, 'candidate' | 'evidence'>, judged: Candidate) =>
  evidence.oracle !== 'last_good' || candidate.origin === 'undo' || candidate.weight * FAR_LESS_LIKELY >= judged.weight;

function scoreAll(examined: readonly Examined[]) {
  const all = examined.map((one) => ({ ...one, evidence: evidenceOf(one) }));
  // What a harmless candidate mends can be mended, so the others are measured against that.
  const harmless = all.filter(({ evidence }) => evidence.harmed === 0);
  const satisfiable = Math.max(0, ...harmless.map(({ evidence }) => evidence.satisfied));
  const incurable = Math.min(...all.map(({ evidence }) => (evidence.harmed === 0 ? evidence.uncured : Infinity)));
  // If the suspect lines gave no green edit, that counts in favour of the lines that did.
  const place = Math.max(0.01, ...all.map(({ candidate }) => candidate.weight / candidate.prior));
  return all.map((one) => {
    const { mended, uncured, harmed, unexplained, spread, satisfied } = one.evidence;
    const mendable = harmless
      .filter((other) => other.evidence.oracle !== 'none' && setsTheBar(other, one.candidate))
      .map(({ evidence }) => evidence.mended);
    const completeness = Math.min(
      share(mended, Math.max(0, ...mendable)),
      share(mended, mended + uncured),
      share(satisfied, satisfiable),
    );
    const missed = Math.max(0, uncured - incurable);
    const sideEffects = harmed + missed + unexplained / 6 + 3 * spread + one.unused.length / 2;
    return {
      ...one,
      completeness,
      score: ((one.candidate.weight / Math.sqrt(place)) * completeness ** 4) / (1 + sideEffects),
    };
  });
}

function seemsAccidental({ candidate, evidence }: Scored, all: readonly Scored[]): boolean {
  const beside = all.filter(
    ({ candidate: { file, line } }) => file === candidate.file && Math.abs(line - candidate.line) <= 1,
  );
  const least = beside.length >= CROWD.edits ? CROWD.minPrior : MIN_PRIOR[evidence.oracle];
  return candidate.origin !== 'undo' && candidate.prior < least;
}

/** Whether a candidate that was not compared could have outranked or rivalled it. */
function isUnfinished({ candidate, evidence, score, size }: Scored, untried: number): boolean {
  if (untried === Infinity) return true;
  // Nothing is smaller than one line, or nearer to the last good commit than agreeing with it on every input.
  const { oracle, unrestored, unexplained } = evidence;
  if (candidate.origin === 'undo' && size === 1 && oracle === 'last_good' && unrestored + unexplained === 0)
    return false;
  // With no varied inputs, nothing can tell another candidate from it, or support one.
  return evidence.inputs > 0 && untried * 2 * MARGIN[oracle] > Math.min(score, candidate.weight);
}

/** Whether a candidate that behaves differently has evidence as good. */
function hasRival(one: Scored, all: readonly Scored[]): boolean {
  const differing = all.filter((other) => disagreements(one, other) > 0);
  if (differing[0] && differing[0].score * MARGIN[one.evidence.oracle] >= one.score) return true;
  if (one.candidate.origin === 'undo' || one.evidence.oracle !== 'last_good') return false;
  // The culprit may have meant a few of its changes, so a few more old results do not choose between two templates.
  return differing.some(
    ({ candidate, evidence, completeness }) =>
      candidate.origin !== 'undo' &&
      evidence.harmed === 0 &&
      evidence.mended < one.evidence.mended &&
      completeness >= COMPLETE &&
      candidate.weight * MARGIN.none >= one.candidate.weight,
  );
}

/** An undo may leave what its commit meant to change. A template has no such reason to leave a result unrestored. */
const leavesTooMany = ({ candidate, evidence: { mended, unrestored } }: Scored) =>
  candidate.origin === 'undo' ? unrestored > mended : share(mended, mended + unrestored) < COMPLETE;

function doubtsAbout(one: Scored, all: readonly Scored[], state: SearchState): string[] {
  const { candidate, evidence, score, size, completeness } = one;
  const { oracle, inputs, mended, harmed, spread } = evidence;
  const isUndo = candidate.origin === 'undo';
  const { cause, untried } = state;
  return [
    isUnfinished(one, untried) && 'The search ended before it could be compared with every likely edit.',
    cause &&
      isAwayFrom(cause, candidate) &&
      `It leaves the confirmed cause at ${cause.file}:${cause.line} as it is, so it may only hide the bug.`,
    size > MAX_LINES && `At ${count(size, 'line')}, it is too large to recommend on this evidence.`,
    inputs === 0 &&
      untried < Infinity &&
      !isUndo &&
      'The reproducer’s inputs could not be varied, so it was not tried on any input beyond the reproducer and the project’s tests.',
    harmed > 0 && `It breaks ${count(harmed, 'varied input')} that worked before.`,
    (completeness < COMPLETE || leavesTooMany(one)) &&
      'Some inputs much like the reported one still go wrong, so it may fix the example and not the cause.',
    inputs > 0 &&
      mended === 0 &&
      !isUndo &&
      oracle === 'none' &&
      'It changes the result of the reported input and of no varied input, so it may fit only the example.',
    guessIn(one, all),
    spread > MAX_SPREAD &&
      'It changes the results of inputs made from the project’s tests almost as often as those made from the report, or more often.',
    seemsAccidental(one, all)
      ? 'The reproducer passes with it, but edits of this kind are seldom the real fix, and no run shows that this one is.'
      : score < MIN_SCORE &&
        'The reproducer passes with it, but the diagnosis and the other runs do not show that this is the right edit at the right line.',
    hasRival(one, all) &&
      'Another edit also makes the reproducer pass but gives other results on some inputs, and no run shows which of the two is right.',
  ].filter((doubt) => typeof doubt === 'string');
}

function rank(examined: readonly Examined[], state: SearchState): Judged[] {
  const ranked = scoreAll(examined).sort((a, b) => b.score - a.score);
  const isAway = ({ candidate }: Scored) => isAwayFrom(state.cause, candidate);
  const inOrder = ranked.toSorted((a, b) => Number(isAway(a)) - Number(isAway(b)));
  return inOrder.map((one) => {
    const doubts = doubtsAbout(one, inOrder, state);
    const least = Math.max(MIN_OFFERED_SCORE, (inOrder[0]?.score ?? 0) / 10);
    // An undo is never nonsense, since the code once stood that way: the best one is offered whatever its score.
    const isBestUndo =
      one.candidate.origin === 'undo' &&
      one.evidence.harmed === 0 &&
      one === inOrder.find((other) => !seemsAccidental(other, ranked));
    const sensible = isBestUndo || (one.score >= least && !seemsAccidental(one, ranked));
    return { ...one, doubts, sensible };
  });
}

/**
 * Ranks candidates that turn the reproducer green, those at the confirmed cause and then the best first, and lists the
 * doubts about each. Stopgaps come last, the smallest undo first, and are no measure for the others.
 */
export function judge(examined: readonly Examined[], state: SearchState): Judged[] {
  const fixes = examined.filter(({ stopgap }) => !stopgap);
  const isUndo = ({ candidate }: Examined) => Number(candidate.origin === 'undo');
  const stopgaps = examined
    .filter(({ stopgap }) => stopgap)
    .toSorted((a, b) => isUndo(b) - isUndo(a) || a.size - b.size)
    .flatMap((one) => rank([one], { ...state, untried: 0 }))
    .map((one) => ({
      ...one,
      sensible: one.candidate.origin === 'undo' ? one.sensible : one.doubts.length === 0,
      doubts: ['It is only a stopgap.', ...one.doubts],
    }));
  // An edit that may pass by accident has likely switched the added code off, and must not go ahead of the stopgap that says so.
  const beatsStopgaps = (one: Judged) =>
    stopgaps.length === 0 || one.candidate.origin === 'undo' || one.score >= MIN_SCORE;
  return [...rank(fixes, state).map((one) => ({ ...one, sensible: one.sensible && beatsStopgaps(one) })), ...stopgaps];
}
