import type { Hypothesis, Probe, Run } from '@/lib/contracts/evidence';
import type { JobEvent } from '@/lib/contracts/runner-protocol';
import { hypothesisVerdict } from '@/lib/domain/investigation/hypothesis';
import { provesCulprit } from '@/lib/domain/investigation/reproduction';
import type { Recorder } from '@/runner/job/recorder';
import type { Evidence } from './prompt/sections';

export type FindingsRecorder = ReturnType<typeof createFindingsRecorder>;

/** A recorder that also keeps a job's findings, judged by their recorded runs as the app judges them. */
export function createFindingsRecorder(recorder: Recorder) {
  const found: Required<Omit<Evidence, 'hypotheses'>> = { culprit: null, suspects: [], angles: [] };
  const runs = new Map<string, Pick<Run, 'commit' | 'reading'>>();
  const probes = new Map<string, Probe>();
  const hypotheses = new Map<string, Hypothesis>();

  function judged({ claim, trials, observation }: Hypothesis) {
    const seen = trials.map(({ expected, runIds }) => ({
      expected,
      readings: runIds?.flatMap((id) => runs.get(id)?.reading ?? []) ?? null,
    }));
    return { claim, observation, verdict: hypothesisVerdict(seen) };
  }

  const readingsAt = (sha: string) =>
    (probes.get(sha)?.runIds ?? [])
      .map((id) => runs.get(id))
      .flatMap((run) => (run?.commit === sha && run.reading ? [run.reading] : []));

  return {
    record(event: JobEvent) {
      recorder.record(event);
      if (event.type === 'run') runs.set(event.run.id, { commit: event.run.commit, reading: event.run.reading });
      if (event.type === 'probe') probes.set(event.probe.sha, event.probe);
      if (event.type === 'culprit') found.culprit = event.culprit;
      if (event.type === 'suspects') found.suspects = event.suspects;
      if (event.type === 'trail') found.angles.push(`${event.check}: ${event.finding}`);
      if (event.type === 'hypothesis') hypotheses.set(event.hypothesis.id, event.hypothesis);
    },
    read(earlier: Evidence['hypotheses']): Evidence {
      const { culprit } = found;
      const tested = [...hypotheses.values()].map(judged);
      return {
        ...found,
        culprit: culprit && provesCulprit(readingsAt(culprit.commit.sha), readingsAt(culprit.parent)) ? culprit : null,
        hypotheses: [...earlier.filter(({ claim }) => !tested.some((other) => other.claim === claim)), ...tested],
      };
    },
  };
}
