import { setImmediate as nextTurn } from 'node:timers/promises';
import { languageOf } from '@/runner/ecosystems';
import type { Sources } from '@/runner/syntax/edit';
import type { Candidate } from './candidate';
import type { Places } from './places';

export interface TemplateSource {
  places: Places;
  sources: Sources;
  /** The code as of the last good commit, if there is one. */
  earlier: Sources | null;
  /** Strings that the reproducer gives to the project. */
  inputs: readonly string[];
}

interface Round {
  count: number;
  maxSlow: number;
  isSlow(candidate: Candidate): boolean;
}

/** Making candidates holds up the runner's heartbeat, so it is done a few lines at a time. */
const LINES_A_SLICE = 30;
/** Few templates have a higher prior, so lines can wait until the queue has sunk to this share of their weight. */
const HIGH_PRIOR = 0.6;
/** Below this weight, a candidate that passes is more likely an accident than a fix. */
const MIN_WEIGHT = 0.015;

/** The lines of each file in slices, the most suspect slice first. */
function slicesOf(places: Places) {
  const slices = [...places].flatMap(([file, weights]) => {
    const ranked = [...weights].sort(([, a], [, b]) => b - a);
    return Array.from({ length: Math.ceil(ranked.length / LINES_A_SLICE) }, (_, at) => {
      const lines = new Map(ranked.slice(at * LINES_A_SLICE, (at + 1) * LINES_A_SLICE));
      return { file, lines, weight: Math.max(...lines.values()) };
    });
  });
  return slices.sort((a, b) => b.weight - a.weight);
}

/** Gives out candidates by weight. Those of the templates are made only once the search gets near them. */
export function candidateQueue(undos: readonly Candidate[], { places, sources, earlier, inputs }: TemplateSource) {
  const byWeight = (a: Candidate, b: Candidate) => b.weight - a.weight;
  const slices = slicesOf(places);
  let queue = undos.toSorted(byWeight);

  async function make({ file, lines }: (typeof slices)[number]): Promise<Candidate[]> {
    const language = languageOf('repair', file);
    if (!language) return [];
    const target = { file, source: await sources(file), earlier: await earlier?.(file), inputs };
    return language.mutate({ ...target, lines: new Set(lines.keys()) }).flatMap(({ family, ...mutation }) => {
      const weight = mutation.prior * (lines.get(mutation.line) ?? 0);
      return family === 'probe' || weight < MIN_WEIGHT ? [] : { ...mutation, origin: family, file, weight };
    });
  }

  return {
    /** Of the next `count`, those that are slow to try stay in the queue once the round has its share of them. */
    async take({ count, maxSlow, isSlow }: Round, deadline: number): Promise<Candidate[]> {
      for (let [slice] = slices; slice && Date.now() < deadline; [slice] = slices) {
        if ((queue[count - 1]?.weight ?? 0) >= slice.weight * HIGH_PRIOR) break;
        slices.shift();
        queue = [...queue, ...(await make(slice))].sort(byWeight);
        await nextTurn();
      }
      const next = queue.splice(0, count);
      const waiting = next.filter(isSlow).slice(maxSlow);
      queue = [...waiting, ...queue];
      return next.filter((candidate) => !waiting.includes(candidate));
    },
  };
}
