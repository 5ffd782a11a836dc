import type { Diagnosis, Suspect } from '@/lib/contracts/evidence';
import type { JobContext } from '@/runner/workspace/job-context';
import { isElsewhere } from '@/runner/engine/diagnose/conclude';
import { place } from '@/runner/engine/experiments/experiment';
import { withBlastRadius } from '@/runner/engine/locate/blast-radius';
import { sourcesOfBase } from '@/runner/engine/locate/sources';
import { MAX_SUSPECTS, suspectAt } from '@/runner/engine/locate/suspect';
import type { TestedHypothesis } from './agent-hypothesis';

interface Findings {
  builtin: Diagnosis;
  tested: TestedHypothesis[];
  suspects: Suspect[];
  author: string;
}

/** The agent's best confirmed hypothesis, or else what the built-in investigator concluded. Confidence follows from the experiments. */
export async function concludeWith(
  context: JobContext,
  { builtin, tested, suspects, author }: Findings,
): Promise<Diagnosis> {
  const [best, ...others] = tested
    .filter(({ verdict }) => verdict === 'confirmed')
    .sort((a, b) => Number(b.precise) - Number(a.precise) || b.hypothesis.likelihood - a.hypothesis.likelihood);
  if (!best) return builtin;

  const { claim: summary, level, category, bugCategory } = best.hypothesis;
  const at = best.at ?? builtin.at;
  const rivals = [...others.map((other) => other.at), builtin.confidence === 'high' ? builtin.at : null];
  const confidence = best.precise && !rivals.some((rival) => isElsewhere(rival, at)) ? 'high' : 'medium';
  const diagnosis: Diagnosis = {
    ...builtin,
    summary,
    at,
    level,
    category,
    confidence,
    chain: [...builtin.chain, best.held],
    ...(bugCategory && { bugCategory }),
  };
  return relocate(context, diagnosis, { builtin, suspects }, `An experiment by ${author} confirmed a cause here.`);
}

/** Makes the place of an agent's diagnosis the first suspect, and the centre of the blast radius. */
export async function relocate(
  context: JobContext,
  diagnosis: Diagnosis,
  { builtin, suspects }: Pick<Findings, 'builtin' | 'suspects'>,
  reason: string,
): Promise<Diagnosis> {
  const { at } = diagnosis;
  if (!at) return diagnosis;

  const same = suspects.find((suspect) => place(suspect) === place(at));
  const reasons = [reason, ...(same?.reasons ?? [])];
  const first = await suspectAt(at, reasons, await sourcesOfBase(context));
  context.recorder.record({
    type: 'suspects',
    suspects: [first, ...suspects.filter((other) => other !== same)].slice(0, MAX_SUSPECTS),
  });
  return builtin.at && place(builtin.at) === place(at) ? diagnosis : withBlastRadius(context, diagnosis);
}
