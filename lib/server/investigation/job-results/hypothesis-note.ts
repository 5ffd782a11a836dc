import type { HypothesisVerdict, TrailMark } from '@/lib/domain/vocabulary';

const MARKS: Partial<Record<HypothesisVerdict, TrailMark>> = { confirmed: 'confirmed', refuted: 'ruled_out' };

interface Tested {
  claim: string;
  verdict: HypothesisVerdict;
  observation: string | null;
  trials: { runIds: string[] }[];
}

/** What the trail says of an experiment. */
export const hypothesisNote = ({ claim, verdict, observation, trials }: Tested) => ({
  check: `Tested: ${claim}`,
  finding: observation ?? 'Nothing was observed.',
  mark: MARKS[verdict] ?? null,
  runIds: trials.flatMap(({ runIds }) => runIds),
});
