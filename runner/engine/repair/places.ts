import type { Location } from '@/lib/contracts/evidence';
import { isTestPath } from '@/lib/domain/patch';

/** By file and line, how likely the fault is there, from 0 to 1. */
export type Places = Map<string, Map<number, number>>;

export interface Clues {
  /** The lines that the reproducer runs, by file. Empty if that is unknown. */
  executed: ReadonlyMap<string, Iterable<number>>;
  /** Best first. */
  suspects: readonly Location[];
  cause: Location | null;
  culpritLines: readonly Location[];
}

const EXECUTED = 0.08;
const NEAR = [1, 0.7, 0.5, 0.35, 0.25, 0.2, 0.15];

export function placesOf({ executed, suspects, cause, culpritLines }: Clues): Places {
  const places: Places = new Map();
  for (const [file, lines] of executed) {
    if (!isTestPath(file)) places.set(file, new Map([...lines].map((line) => [line, EXECUTED])));
  }
  const raise = ({ file, line }: Location, weight: number) => {
    if (executed.size === 0 && !places.has(file) && !isTestPath(file)) places.set(file, new Map());
    const lines = places.get(file);
    for (const [distance, share] of NEAR.entries()) {
      for (const near of [line - distance, line + distance]) {
        // Code that did not run cannot be at fault, but a suspect may be where code is missing.
        if (lines?.has(near) || distance === 0 || executed.size === 0)
          lines?.set(near, Math.max(lines.get(near) ?? 0, weight * share));
      }
    }
  };
  const run = culpritLines.filter(({ file, line }) => executed.size === 0 || places.get(file)?.has(line));
  for (const location of run) raise(location, Math.max(0.2, Math.min(0.9, 2 / Math.sqrt(run.length))));
  for (const [rank, suspect] of suspects.entries()) raise(suspect, 1 / (1 + 0.25 * rank));
  if (cause) raise(cause, 1);
  return places;
}
