import type { Diagnosis, Location, Suspect } from '@/lib/contracts/evidence';
import { LEVELS } from '@/lib/domain/vocabulary';
import { count } from '@/lib/domain/text/words';
import { symptomOf } from '@/runner/engine/bug/identity/failure-text';
import type { KnownBug } from '../bisect/prober';
import { KINDS, place, type Experiment, type Tested } from '../experiments/experiment';

const NEARBY_LINES = 10;

export interface Findings {
  bug: Pick<KnownBug, 'failures' | 'total' | 'output'>;
  tested: readonly Tested[];
  suspects: readonly Pick<Suspect, 'file' | 'line'>[];
  /** What the search of the history showed. */
  history: string;
}

const byStrength = (a: Experiment, b: Experiment) =>
  LEVELS.indexOf(b.confidence) - LEVELS.indexOf(a.confidence) || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind);

/** An undo also works when it only removes the call to the faulty code, so a cause shown far from it leaves a doubt. */
export const isElsewhere = (a: Location | null, b: Location | null) =>
  Boolean(a && b && (a.file !== b.file || Math.abs(a.line - b.line) > NEARBY_LINES));

/** The diagnosis that the experiments bear out, without its blast radius. Only a confirmed hypothesis is named as the cause. */
export function conclude({ bug, tested, suspects, history }: Findings): Diagnosis {
  const confirmed = tested.filter(({ verdict }) => verdict === 'confirmed').sort(byStrength);
  const [best, ...supporting] = confirmed;
  const [suspect] = suspects;
  const likeliest = suspect ? { file: suspect.file, line: suspect.line } : null;
  const symptom = symptomOf(bug.output);
  const chain = [
    `The reproducer fails${bug.failures < bug.total ? ' in some runs' : ''}${symptom ? `: ${symptom}` : '.'}`,
    ...(confirmed.some(({ kind }) => kind === 'commit') ? [] : [history]),
    ...confirmed.toReversed().map(({ held }) => held),
  ];
  const shown = { chain, blastRadius: [], publicInterface: null };
  if (best) {
    const { claim, summary = claim, at, level = 'code', category } = best;
    const contested =
      best.kind === 'hunk' && supporting.some((other) => other.confidence !== 'low' && isElsewhere(other.at, at));
    const confidence = contested ? 'medium' : best.confidence;
    return { ...shown, summary, at: at ?? likeliest, level, category, confidence };
  }

  const refuted = tested.filter(({ verdict }) => verdict === 'refuted').length;
  const summary = [
    `No cause was confirmed${refuted > 0 ? `, and ${count(refuted, 'explanation')} ${refuted === 1 ? 'was' : 'were'} ruled out` : ''}.`,
    ...(likeliest ? [`The most suspected line is ${place(likeliest)}.`] : []),
    history,
  ].join(' ');
  return { ...shown, summary, at: likeliest, level: null, category: null, confidence: 'low' };
}
