import { setImmediate as breathe } from 'node:timers/promises';
import type { Sources } from '../edits/edit';
import type { Candidate } from './candidate';
import type { RepairLanguage } from './language';
import type { Places } from './places';

export interface TemplateRequest {
  places: Places;
  languages: readonly RepairLanguage[];
  sources: Sources;
  /** The code as of the last good commit, if there is one. */
  earlier: Sources | null;
  inputs: readonly string[];
  deadline: number;
}

/** More lines than any budget can search. The least suspect ones are left out. */
const MOST_LINES = 700;
/** Making candidates holds up the runner's heartbeat, so it is done in slices. */
const LINES_A_SLICE = 150;

export async function templateCandidates(request: TemplateRequest): Promise<Candidate[]> {
  const { places, languages, sources, earlier, inputs, deadline } = request;
  const ranked = [...places].flatMap(([file, lines]) => [...lines].map(([line, weight]) => ({ file, line, weight })));
  const chosen = ranked.sort((a, b) => b.weight - a.weight).slice(0, MOST_LINES);
  const candidates: Candidate[] = [];
  for (const file of new Set(chosen.map((place) => place.file))) {
    const language = languages.find((one) => one.handles(file));
    const own = chosen.filter((place) => place.file === file).map(({ line }) => line);
    const target = { file, source: await sources(file), earlier: await earlier?.(file), inputs };
    for (let from = 0; language && from < own.length && Date.now() < deadline; from += LINES_A_SLICE) {
      const lines = new Set(own.slice(from, from + LINES_A_SLICE));
      for (const { family, ...mutation } of language.mutate({ ...target, lines })) {
        const weight = mutation.prior * (places.get(file)?.get(mutation.line) ?? 0);
        if (family !== 'probe') candidates.push({ ...mutation, origin: family, file, weight });
      }
      await breathe();
    }
  }
  return candidates;
}
