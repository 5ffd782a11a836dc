import type { EditorPoint } from '@/lib/contracts/editor';
import type { Observation, Thrown, Value } from '@/runner/ecosystems/kit/reproduce/capability';

/** What one place of the code showed. */
export interface Sighting {
  kind: EditorPoint['kind'];
  values: Value[];
  thrown: Thrown | null;
}

/**
 * One for each probe point. What ended the run is put at the point that would have come next, or else in one more
 * sighting after the last.
 */
export function sightingsOf({ pointResults, fatal }: Observation): Sighting[] {
  const sightings = pointResults.map((results): Sighting => {
    const values = results.flatMap((result) => ('value' in result ? [result.value] : []));
    const [thrown = null] = results.flatMap((result) => ('thrown' in result ? [result.thrown] : []));
    const kind = results.length === 0 ? 'unreached' : results.length > 1 ? 'repeated' : thrown ? 'error' : 'value';
    return { kind, values, thrown };
  });
  // A language in which a crash cannot be caught tells of it at its own point, too.
  if (fatal && !sightings.some(({ thrown }) => thrown === fatal)) {
    const next = sightings.findLastIndex(({ kind }) => kind !== 'unreached') + 1;
    sightings[next] = {
      values: [],
      ...(fatal === 'hang' ? { kind: fatal, thrown: null } : { kind: 'stopped', thrown: fatal }),
    };
  }
  return sightings;
}

/** Such text is easier to read and correct without quotes and escapes. A form would lose a carriage return. */
export const hasLines = ({ type, views: { text = '' } }: Value) =>
  type === 'string' && text.trim().includes('\n') && !text.includes('\r');

/** A value as a person would write it in an expectation. */
export const textOf = (value: Value) =>
  value.type === 'object' || hasLines(value) ? (value.views.text ?? value.views.shown) : value.views.value;

export const errorText = ({ name, message }: Thrown) => (message ? `${name}: ${message}` : name);

/** The parts at every level, each with its way from the whole value. */
export const partsOf = ({ parts = [] }: Value, within = ''): { path: string; value: Value }[] =>
  parts.flatMap(({ access, value }) => [{ path: within + access, value }, ...partsOf(value, within + access)]);
