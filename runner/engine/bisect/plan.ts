/** The search along one line of commits, as pure rules. A place is an index into the line: 0 is its newest commit. */

/** `bad` fails as today's code does; `similar` fails the same check in another way; `skipped` says nothing of the bug. */
export type Mark = 'good' | 'bad' | 'similar' | 'skipped';

export interface Search {
  /** For each place, how likely that commit is to be the culprit, on any scale. */
  weights: readonly number[];
  /** What is known of the tested places. Place 0 is always among them, and never good. */
  marks: ReadonlyMap<number, Mark>;
}

/** The untested commits strictly between two tested places, or between one and the end of the line. */
export interface Gap {
  newer: number;
  older: number;
  /** Whether the culprit can be here if the bug came once and stayed. The others are long shots. */
  promising: boolean;
}

const placesMarked = ({ marks }: Search, ...wanted: Mark[]) =>
  [...marks].flatMap(([place, mark]) => (wanted.includes(mark) ? [place] : [])).sort((a, b) => a - b);

export const newestGood = (search: Search): number | null => placesMarked(search, 'good')[0] ?? null;

/** The oldest commit with one of these marks that is newer than every good one. */
export function oldestMarked(search: Search, ...wanted: Mark[]): number {
  const good = newestGood(search) ?? Infinity;
  return placesMarked(search, ...wanted).findLast((place) => place < good) ?? 0;
}

/** The place of the commit that is shown to fail while its parent is shown to pass. */
export function culpritPlace(search: Search): number | null {
  const failing = oldestMarked(search, 'bad', 'similar');
  return newestGood(search) === failing + 1 ? failing : null;
}

export function openGaps(search: Search): Gap[] {
  const { marks, weights } = search;
  const good = newestGood(search);
  const bad = oldestMarked(search, 'bad');
  const similar = oldestMarked(search, 'bad', 'similar');
  // With no good commit in sight, one may still hide between two bad ones: a bug can be fixed and come back.
  const from = good === null ? 0 : bad;
  const ends = [...marks.keys(), weights.length]
    .filter((place) => place >= from && place <= (good ?? Infinity))
    .sort((a, b) => a - b);
  return ends.flatMap((newer, index) => {
    const older = ends[index + 1] ?? newer;
    return older - newer > 1 ? [{ newer, older, promising: newer === bad || newer === similar || older === good }] : [];
  });
}

const weightOf = (weights: readonly number[], { newer, older }: Gap) =>
  weights.slice(newer, older).reduce((sum, weight) => sum + weight, 0);

/**
 * Up to `count` places whose results split the likelihood most evenly. A heavy commit is thereby tested along with
 * its parent, which is all that it takes to convict it.
 */
export function choosePlaces(weights: readonly number[], gaps: readonly Gap[], count: number): number[] {
  const shares = gaps.map((gap) => ({ gap, weight: weightOf(weights, gap), probes: 0 }));
  for (let given = 0; given < count; given++) {
    const [neediest] = shares
      .filter(({ gap, probes }) => probes < gap.older - gap.newer - 1)
      .sort((a, b) => b.weight / (b.probes + 1) - a.weight / (a.probes + 1));
    if (neediest) neediest.probes++;
  }
  return shares.flatMap(({ gap, probes }) => cut(weights, gap, probes));
}

function cut(weights: readonly number[], gap: Gap, probes: number): number[] {
  if (probes === 0) return [];
  const share = weightOf(weights, gap) / (probes + 1);
  let place = gap.newer + 1;
  for (let taken = weights[gap.newer] ?? 0; place < gap.older - probes; place++) {
    const next = weights[place] ?? 0;
    if (taken + next / 2 >= share) break;
    taken += next;
  }
  return [place, ...cut(weights, { ...gap, newer: place }, probes - 1)];
}
