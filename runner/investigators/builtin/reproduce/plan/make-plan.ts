import type { PlacedClaim } from '../candidates';
import type { Observation, Plan, Thrown } from '../language';
import { OPPOSITES } from '../report/words';
import { resultsOf, type Case, type Place } from './case';
import { demandOf, demandValue, valueAt, type Demand } from './checks';
import { essenceOf } from './match';
import { isStruck, placesShowing, wishesOf } from './wishes';

export type Draft = Omit<Plan, 'title' | 'env'>;

export type Planned =
  /** The run shows the bug. It is not `settled` while the value that should come in place of an error is a surmise or unknown. */
  | { kind: 'fails'; draft: Draft; settled: boolean }
  /** The run shows what the reporter wants. */
  | { kind: 'passes'; draft: Draft }
  /** The run shows neither what they want nor what they saw. */
  | { kind: 'differs'; place: Place; told: PlacedClaim }
  /** The example ends in an error that the report does not have. */
  | { kind: 'stops'; thrown: Thrown | 'hang' }
  | { kind: 'unclear'; place: Place | null };

/** The places that the reporter holds to be wrong, whatever they want there instead. */
function suspectsOf(theCase: Case): Place[] {
  const results = resultsOf(theCase.places).filter(({ judged }) => judged !== 'fine');
  const told = theCase.loose.filter(({ role }) => role === 'actual' || role === 'shown');
  const pointedAt = [
    results.filter(({ judged }) => judged === 'wrong'),
    results.filter((place) => isStruck(theCase, place)),
    ...told.map((claim) => placesShowing(theCase, claim)),
  ];
  return pointedAt.find((places) => places.length > 0) ?? results;
}

function demandsOf(theCase: Case, good: Observation | null) {
  const demands = new Map<Place, Demand>();
  let differs: Extract<Planned, { kind: 'differs' }> | null = null;
  let trusted: boolean | null = null;
  for (const wish of wishesOf(theCase)) {
    const { place, claim } = wish;
    // Once a plain statement gives a check, remarks in passing add none: they are often about other inputs.
    if (demands.has(place) || (trusted && claim.source === 'prose' && !claim.subject)) continue;
    const demand = demandOf(theCase, wish, good);
    if (!demand) continue;
    const unexplained = !demand.met && !wish.confirmed && (place.thrown !== null || !place.reached);
    if (unexplained && !(claim.source === 'answer' && place.thrown && !place.thrown.own)) continue;
    if (wish.differs && !demand.met && claim.source !== 'answer')
      differs ??= { kind: 'differs', place, told: wish.differs };
    else demands.set(place, demand);
    trusted ||= demands.has(place) && !demand.met;
  }
  if (!trusted) {
    for (const place of suspectsOf(theCase).filter((one) => !demands.has(one))) {
      const demand = demandWithoutWords(place, good);
      if (demand && !demand.met && place !== differs?.place && (place.value || isStruck(theCase, place)))
        demands.set(place, demand);
    }
  }
  return { demands, differs };
}

/** What a good release gives, or else the opposite of a boolean that is called wrong or that a comparison gave. */
function demandWithoutWords(place: Place, good: Observation | null): Demand | null {
  const former = valueAt(good, place);
  if (former) return demandValue(former, place);

  const isFailedTest = / ===? /.test(place.code) && /^false$/i.test(place.value?.views.value ?? '');
  const literal =
    (place.judged === 'wrong' || isFailedTest) && place.value?.type === 'constant'
      ? OPPOSITES.get(place.value.views.value)
      : undefined;
  return literal ? { expectation: { kind: 'equals', view: 'value', literal }, met: false } : null;
}

const isAssertion = (thrown: Thrown | 'hang' | null) =>
  thrown !== 'hang' && thrown?.own && thrown.name === 'AssertionError';

/** Compares a run of the example with the report, and with a run on a good release if there is one. */
export function makePlan(theCase: Case, good: Observation | null): Planned {
  const { places, observation, example } = theCase;
  const { fatal, promised, lateMs } = observation;
  const { demands, differs } = demandsOf(theCase, good);
  const draftOf = (checked: [Place, Demand][], failure: Draft['failure'], struck?: Place): Draft => {
    const kept = [...checked.map(([place]) => place), ...(struck ? [struck] : [])];
    const runsOn = example.asserts || kept.length === 0;
    return {
      checks: checked
        .map(([{ index }, { expectation }]) => ({ spot: index, expectation }))
        .sort((a, b) => a.spot - b.spot),
      failure,
      tolerated: places.filter((place) => place.thrown && !kept.includes(place)).map(({ index }) => index),
      last: runsOn ? null : Math.max(...kept.map(({ index }) => index)),
      promised,
      lateMs,
    };
  };

  const unmet = [...demands].filter(([, { met }]) => !met);
  const told = [...theCase.loose, ...places.flatMap(({ claims }) => claims)].filter(({ role }) => role !== 'expected');
  const hangs = fatal === 'hang' && told.some(({ outcome }) => outcome.kind === 'hang');
  const crash = fatal !== 'hang' && fatal && !isAssertion(fatal) && theCase.isReported(fatal) ? fatal : null;
  const isBug = (place: Place) =>
    place.thrown &&
    place.kind !== 'context' &&
    place.judged !== 'fine' &&
    isStruck(theCase, place) &&
    !demands.get(place)?.met;
  const struck = unmet.find(([place]) => place.thrown)?.[0] ?? (unmet.length === 0 ? places.find(isBug) : undefined);
  const thrown = struck?.thrown ?? crash;
  const failure = thrown ? { text: essenceOf(thrown) } : hangs ? 'hang' : null;
  const blocked = unmet.some(([place]) => !place.reached) && !failure;
  if ((unmet.length > 0 && !blocked) || failure || isAssertion(fatal)) {
    const settled = example.asserts || (unmet.length > 0 && unmet.every(([place]) => place.value));
    return { kind: 'fails', draft: draftOf(unmet, failure, struck), settled };
  }

  const unreported =
    fatal ??
    places.find((place) => place.thrown && place.judged !== 'fine' && !demands.has(place) && place.kind !== 'context')
      ?.thrown;
  if (unreported) return { kind: 'stops', thrown: unreported };
  if (differs) return differs;
  const suspects = suspectsOf(theCase);
  const open = suspects.filter((place) => !demands.has(place));
  if (example.asserts || (demands.size > 0 && open.length === 0))
    return { kind: 'passes', draft: draftOf([...demands], null) };
  const error = told.flatMap(({ outcome, distant }) =>
    outcome.kind === 'error' && outcome.message && !distant ? [outcome.message] : [],
  )[0];
  if (error && places.length > 0)
    return { kind: 'passes', draft: draftOf([], { text: essenceOf({ name: '', message: error, own: false }) }) };
  return { kind: 'unclear', place: open.at(-1) ?? null };
}
