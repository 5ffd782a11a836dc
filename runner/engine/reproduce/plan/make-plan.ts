import { hasFailedCheck } from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import type { PlacedClaim } from '@/runner/reproducers/kit/candidates';
import type { Observation, Plan, ReportedError, Thrown, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { OPPOSITES } from '@/runner/bug-report/words';
import { resultsOf, type Case, type Place } from './case';
import { requirement, requirementOf, requireValue, valueAt, type Requirement } from './checks';
import type { Comparison } from './comparisons';
import { differsInOneWay } from './former-value';
import { stableMessageOf, VARIES } from './match';
import { namedInTitle } from './named-in-title';
import { requireProperty } from './properties';
import { isHitByFailure, placesShowing, expectedResultsOf } from './expected-results';

export type Draft = Omit<Plan, 'title' | 'env'>;

/** A place that is wrong, and the ways to check it, likeliest first. */
export interface Fault {
  place: Place;
  comparisons: Comparison[];
}

export type Planned =
  /** The run shows the bug. It is not `settled` while the value to come in place of an error is guessed or unknown. */
  | { kind: 'fails'; draft: Draft; settled: boolean; faults: Fault[] }
  /** The run shows what the reporter wants. */
  | { kind: 'passes'; draft: Draft }
  /** The run shows neither what they want nor what they saw. */
  | { kind: 'differs'; place: Place; told: PlacedClaim }
  /** The example ends in an error that the report does not have. */
  | { kind: 'stops'; thrown: Thrown | 'hang'; place?: Place }
  /** The example fails on a release that the report calls good, too. `former` is what that gives. */
  | { kind: 'contradicted'; release: string; place: Place | null; former: Value | null }
  | { kind: 'unclear'; place: Place | null; former?: Value | null };

/** The places that the reporter holds to be wrong, whatever they want there instead. */
function suspectsOf(theCase: Case): Place[] {
  const results = resultsOf(theCase.places).filter(({ judged }) => judged !== 'fine');
  const told = theCase.loose.filter(({ role }) => role === 'actual' || role === 'shown');
  const pointedAt = [
    results.filter(({ judged }) => judged === 'wrong'),
    results.filter((place) => isHitByFailure(theCase, place)),
    ...told.map((claim) => placesShowing(theCase, claim)),
  ];
  return pointedAt.find((places) => places.length > 0) ?? results;
}

function requirementsOf(theCase: Case, good: Observation | null) {
  const requirements = new Map<Place, Requirement>();
  let differs: Extract<Planned, { kind: 'differs' }> | null = null;
  let trusted: boolean | null = null;
  const declined = new Set<Place>();
  for (const expected of expectedResultsOf(theCase)) {
    const { place, claim } = expected;
    // Once a plain statement gives a check, remarks in passing add none: they are often about other inputs.
    if (requirements.has(place) || (trusted && claim.source === 'prose' && !claim.subject)) continue;
    const isLoose = claim.outcome.kind === 'value' && claim.outcome.loose;
    // Where the value that is spelled out will not do, the words around it will do even less.
    if (isLoose && claim.source === 'prose' && declined.has(place)) continue;
    const wanted = requirementOf(theCase, expected, good);
    if (!wanted && !isLoose && claim.role === 'expected' && claim.outcome.kind === 'value') declined.add(place);
    if (!wanted) continue;
    const unexplained = !wanted.met && !expected.confirmed && (place.thrown !== null || !place.reached);
    if (unexplained && !(claim.source === 'answer' && place.thrown && !place.thrown.own)) continue;
    if (expected.differs && !wanted.met && claim.source !== 'answer')
      differs ??= { kind: 'differs', place, told: expected.differs };
    else requirements.set(place, wanted);
    trusted ||= requirements.has(place) && !wanted.met;
  }
  if (!trusted && !differs) {
    const described = requireProperty(theCase, suspectsOf(theCase));
    if (described && !requirements.has(described[0])) requirements.set(...described);
  }
  if (!trusted && !theCase.inferred) {
    for (const place of suspectsOf(theCase).filter((one) => !requirements.has(one))) {
      const wanted = impliedRequirement(place, good);
      if (wanted && !wanted.met && place !== differs?.place && (place.value || isHitByFailure(theCase, place)))
        requirements.set(place, wanted);
    }
  }
  return { requirements, differs };
}

/** A place that gives what one statement expects, and not what another does. We have misread one of them. */
function disputedPlace(theCase: Case, requirements: Map<Place, Requirement>): Place | undefined {
  const expectations = expectedResultsOf(theCase).filter(({ place }) => requirements.get(place)?.met);
  const isAnswered = (place: Place) =>
    expectations.some((expected) => expected.place === place && expected.claim.source === 'answer');
  return expectations.find(
    (expected) =>
      expected.claim.role === 'expected' &&
      !isAnswered(expected.place) &&
      requirementOf(theCase, expected, null)?.met === false,
  )?.place;
}

/** What a good release gives, or else the opposite of a boolean that is called wrong or that a comparison gave. */
function impliedRequirement(place: Place, good: Observation | null): Requirement | null {
  const former = valueAt(good, place);
  if (former) return differsInOneWay(former, place.value) ? requireValue(former, place) : null;

  const isFailedTest = / ===? /.test(place.code) && /^false$/i.test(place.value?.views.value ?? '');
  const literal =
    (place.judged === 'wrong' || isFailedTest) && place.value?.type === 'constant'
      ? OPPOSITES.get(place.value.views.value)
      : undefined;
  return literal ? requirement({ kind: 'equals', view: 'value', literal }, false) : null;
}

const isAssertion = (thrown: Thrown | 'hang' | null) => thrown !== 'hang' && thrown?.own && hasFailedCheck(thrown.name);

/** A crash may be cured by a proper error, and a bad message by a better one, unless the example is meant to work. */
function reportedError({ shouldWork, isAboutWording }: Case, thrown: Thrown, wantsValue: boolean): ReportedError {
  const text = stableMessageOf(thrown);
  if (wantsValue || thrown.own) return { text };
  if (thrown.deliberate && isAboutWording && !VARIES.test(thrown.message))
    return { text, mayBeRefused: true, wording: thrown.message };
  return { text, mayBeRefused: thrown.deliberate === false && !shouldWork };
}

/** Compares a run of the example with the report, and with a run on a good release if there is one. */
export function makePlan(theCase: Case, good: Observation | null): Planned {
  const { places, observation, example } = theCase;
  const { fatal, promised, lateMs } = observation;
  const { requirements, differs } = requirementsOf(theCase, good);
  const draftOf = (checked: [Place, Requirement][], failure: Draft['failure'], failed?: Place): Draft => {
    const kept = [...checked.map(([place]) => place), ...(failed ? [failed] : [])];
    // Assertions that hold today, beside a value that is wrong, may be there to show the bug.
    const keepsAssertions = example.asserts && (failure !== null || checked.every(([, { met }]) => met));
    const mayThrowLater = checked.some(
      ([place, { comparisons }]) => comparisons[0].wanted.from !== undefined && place === places.at(-1),
    );
    const runsOn = keepsAssertions || mayThrowLater || kept.length === 0;
    return {
      checks: checked
        .map(([{ index }, { comparisons }]) => ({ point: index, ...comparisons[0].wanted }))
        .sort((a, b) => a.point - b.point),
      failure,
      tolerated: places
        .filter((place) => place.thrown && !kept.includes(place) && !(keepsAssertions && isAssertion(place.thrown)))
        .map(({ index }) => index),
      last: runsOn ? null : Math.max(...kept.map(({ index }) => index)),
      promised,
      lateMs,
    };
  };

  // An assertion of the reporter's own says all that is needed, and says it better than our reading of their words.
  const failsAssertion =
    isAssertion(fatal) ||
    (example.asserts && places.some(({ thrown, kind }) => kind !== 'context' && isAssertion(thrown)));
  const unmet = [...requirements].filter(([, { met }]) => !met && !failsAssertion);
  const said = [...theCase.loose, ...places.flatMap(({ claims }) => claims)];
  const told = said.filter(({ role }) => role !== 'expected');
  const hangs = fatal === 'hang' && told.some(({ outcome }) => outcome.kind === 'hang');
  const crash = fatal !== 'hang' && fatal && !isAssertion(fatal) && theCase.isReported(fatal) ? fatal : null;
  const isBug = (place: Place) =>
    place.thrown &&
    place.kind !== 'context' &&
    place.judged !== 'fine' &&
    isHitByFailure(theCase, place) &&
    !requirements.get(place)?.met;
  // Beside a wrong value, or an expectation for an error, an error may be shown as the right behaviour of another input.
  const wantsError = said.some(
    ({ role, outcome, distant }) => role === 'expected' && outcome.kind === 'error' && !distant,
  );
  const follows = ({ code, thrown }: Place) =>
    unmet.length === 0
      ? !wantsError || thrown?.deliberate === false
      : unmet.some(([place]) => code.split(/[^\w$]+/).includes(place.code));
  const failed = unmet.find(([place]) => place.thrown)?.[0] ?? places.find((place) => isBug(place) && follows(place));
  const thrown = failed?.thrown ?? crash;
  const wantsValue = unmet.some(([, { comparisons }]) => comparisons[0].wanted.expectation.kind !== 'throws');
  const failure = thrown ? reportedError(theCase, thrown, wantsValue) : hangs ? 'hang' : null;
  const blocked = unmet.some(([place]) => !place.reached) && !failure;
  if ((unmet.length > 0 && !blocked) || failure || failsAssertion) {
    const settled = example.asserts || (unmet.length > 0 && unmet.every(([place]) => place.value));
    const faults = unmet.map(([place, { comparisons }]) => ({ place, comparisons }));
    // What follows a crash has never run, and may be no more than a sketch.
    const end = failed ?? (crash && unmet.length === 0 ? places.find(({ reached }) => !reached) : undefined);
    return { kind: 'fails', draft: draftOf(unmet, failure, end), settled, faults };
  }

  const failing = places.filter((place) => place.thrown && place.judged !== 'fine' && place.kind !== 'context');
  const unexplained = failing.find((place) => !requirements.has(place) && !isBug(place));
  const unreported = fatal ?? unexplained?.thrown;
  if (unreported)
    return { kind: 'stops', thrown: unreported, place: fatal ? places.find(({ reached }) => !reached) : unexplained };
  if (differs) return differs;
  const disputed = disputedPlace(theCase, requirements);
  if (disputed) return { kind: 'unclear', place: disputed, former: valueAt(good, disputed) };
  const suspects = suspectsOf(theCase);
  const open = suspects.filter((place) => !requirements.has(place));
  const showsReported = (place: Place) =>
    [...theCase.loose, ...place.claims].some(
      (claim) => claim.role === 'actual' && theCase.spelling(claim, place).length > 0,
    );
  if ((example.asserts && !open.some(showsReported)) || (requirements.size > 0 && open.length === 0))
    return { kind: 'passes', draft: draftOf([...requirements], null) };
  const error = told.flatMap(({ outcome, distant }) =>
    outcome.kind === 'error' && outcome.message && !distant ? [outcome.message] : [],
  )[0];
  if (error && places.some(({ aside }) => !aside) && !places.some(isBug) && !theCase.inferred)
    return { kind: 'passes', draft: draftOf([], { text: stableMessageOf({ name: '', message: error, own: false }) }) };
  // Output that is merely pasted does not say which of its values is wrong.
  const isPointedAt = open.some((one) => one.judged === 'wrong' || showsReported(one));
  const rivals = isPointedAt
    ? open
    : resultsOf(places).filter((one) => one.judged !== 'fine' && !requirements.has(one));
  const place = namedInTitle(theCase.title, rivals) ?? open.at(-1) ?? null;
  return { kind: 'unclear', place, former: place && valueAt(good, place) };
}
