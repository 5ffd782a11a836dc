import type { Hypothesis } from '@/lib/contracts/evidence';
import type { JobEvent } from '@/lib/contracts/runner-protocol';
import { hypothesisVerdict } from '@/lib/domain/hypothesis';
import type { Reading } from '@/lib/domain/vocabulary';
import type { Recorder } from '@/runner/job/recorder';
import type { Evidence } from './prompt/sections';

/** A recorder that also keeps a job's findings, so that an agent can be told all that the page shows. */
export interface FindingsRecorder extends Recorder {
  read(earlier: Evidence['hypotheses']): Evidence;
}

export function createFindingsRecorder(recorder: Recorder): FindingsRecorder {
  const found: Required<Omit<Evidence, 'hypotheses'>> = { culprit: null, suspects: [], angles: [] };
  const readings = new Map<string, Reading | null>();
  const hypotheses = new Map<string, Hypothesis>();

  function judged({ claim, trials, observation }: Hypothesis) {
    const seen = trials.map(({ expected, runIds }) => ({
      expected,
      readings: runIds?.flatMap((id) => readings.get(id) ?? []) ?? null,
    }));
    return { claim, observation, verdict: hypothesisVerdict(seen) };
  }

  return {
    record(event: JobEvent) {
      recorder.record(event);
      if (event.type === 'run') readings.set(event.run.id, event.run.reading);
      if (event.type === 'culprit') found.culprit = event.culprit;
      if (event.type === 'suspects') found.suspects = event.suspects;
      if (event.type === 'trail') found.angles.push(`${event.check}: ${event.finding}`);
      if (event.type === 'hypothesis') hypotheses.set(event.hypothesis.claim, event.hypothesis);
    },
    read: (earlier) => ({
      ...found,
      hypotheses: [...earlier.filter(({ claim }) => !hypotheses.has(claim)), ...[...hypotheses.values()].map(judged)],
    }),
  };
}
