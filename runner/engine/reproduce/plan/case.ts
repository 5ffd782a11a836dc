import { valueText, type Outcome, type Statement, type Subject } from '@/runner/bug-report/claim';
import { goodReleases } from '@/runner/bug-report/releases';
import { readNote, readOutput, stated } from '@/runner/bug-report/remarks';
import { judgement, WORDING } from '@/runner/bug-report/words';
import type { Example, Observation, ProbePoint, Thrown, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { withoutLayout } from '@/runner/ecosystems/kit/reproduce/source-text';
import { squeeze, type Candidate, type PlacedClaim } from '@/runner/reproducers/kit/candidates';
import { inAnyNotation, NOTHING } from '@/runner/bug-report/notation';
import { isReported, spellingsOf, type Spelling } from './match';
import { single } from './parts';

/** A probe point, with what was said about it and what was seen there. */
export interface Place extends ProbePoint {
  index: number;
  claims: PlacedClaim[];
  judged: 'fine' | 'wrong' | null;
  /** Shows something beside the bug: the release in use, or a value that the project has no part in. */
  aside: boolean;
  /** Null unless it was reached exactly once and gave one. */
  value: Value | null;
  thrown: Thrown | null;
  reached: boolean;
}

/** All that a plan is made from. */
export interface Case {
  title: string;
  code: string;
  inferred: boolean;
  guessed: boolean;
  /** The report says that the example should work, or that it once did. */
  shouldWork: boolean;
  /** Its title finds fault with what an error says, and not with its being raised. */
  isAboutWording: boolean;
  example: Example;
  observation: Observation;
  places: Place[];
  /** What the report says without saying of which probe point. */
  loose: PlacedClaim[];
  isReported(thrown: Thrown): boolean;
  /** How a claim spells what is seen at a place. Empty if it does not. */
  spelling(claim: PlacedClaim, place: Place): Spelling[];
}

function claimsBeside(point: ProbePoint, { role }: Candidate): PlacedClaim[] {
  const shown = point.shown === null ? [] : [stated('shown', readOutput(point.shown))];
  return [...shown, ...readNote(point.note)].map((statement: Statement) => ({
    ...statement,
    role: statement.role === 'shown' && role === 'expected' ? role : statement.role,
    source: 'label',
    sentence: -1,
    snippets: 0,
    distant: false,
  }));
}

export const unlabelled = (text: string, { label }: ProbePoint) =>
  label && text.startsWith(label) ? text.slice(label.length).trimStart() : text;

/** Every text that may have to be read as a literal. */
export function textsOf(candidate: Candidate, { points, inputs }: Example): string[] {
  const claims = [...candidate.claims, ...points.flatMap((point) => claimsBeside(point, candidate))];
  const texts = claims
    .flatMap((claim) => (claim.outcome.kind === 'list' ? claim.outcome.items : (valueText(claim) ?? [])))
    .filter((text) => text.length <= 8000);
  const lines = texts.flatMap((text) => [text, ...text.split('\n').slice(0, points.length)]);
  const labelled = points.filter(({ label }) => label);
  return [
    ...new Set([...inputs, ...lines, ...labelled.flatMap((point) => lines.map((line) => unlabelled(line, point)))]),
  ];
}

/** The places at which a reader of the example would look for its results. */
export function resultsOf(places: Place[]): Place[] {
  const own = places.filter(({ kind }) => kind !== 'context');
  const shows = ({ kind, shown, claims }: Place) =>
    kind === 'print' ||
    (shown !== null && !inAnyNotation('noResult', shown)) ||
    claims.some(({ sentence }) => sentence < 0 && shown === null);
  const ours = own.filter(({ aside }) => !aside);
  const last = ours.some(shows) ? undefined : ours.at(-1);
  return own.filter((place) => shows(place) || place === last);
}

export function placeOf(subject: Subject | null, places: Place[]): Place | undefined {
  if (!subject) return undefined;
  if ('place' in subject) return resultsOf(places).at(subject.place);
  const code = squeeze(subject.code);
  const own = places.filter(({ kind }) => kind !== 'context');
  const holds = (place: Place) => /\(.+\)/.test(code) && squeeze(place.code).includes(code);
  return own.findLast((place) => squeeze(place.code) === code) ?? own.findLast(holds);
}

/** "`find()` should return null" is said of that function's own result, and not of what the example makes of it. */
function placeGivingNothing(claim: PlacedClaim, places: Place[]): Place | undefined {
  const name = claim.subject && 'code' in claim.subject ? /([\w$]+)\(\)$/.exec(claim.subject.code)?.[1] : undefined;
  if (!name || claim.distant || !new RegExp(`^(?:${NOTHING})$`).test(valueText(claim) ?? '')) return undefined;
  return single(places.filter(({ producer, kind }) => producer === name && kind !== 'context'));
}

/** A block with as many lines as there are prints, or a list with as many values, says something of each. */
function byLine(claim: PlacedClaim, places: Place[]): [Place, PlacedClaim][] | null {
  const { outcome } = claim;
  const prints = outcome.kind === 'list' ? resultsOf(places) : places.filter(({ kind }) => kind === 'print');
  const lines = outcome.kind === 'list' ? outcome.items : (valueText(claim)?.trimEnd().split('\n') ?? []);
  const single = prints.every(({ value }) => !value?.views.shown.trimEnd().includes('\n'));
  if (prints.length < 2 || lines.length !== prints.length || !single) return null;
  return prints.map((place, at) => [
    place,
    { ...claim, outcome: { kind: 'value', text: lines[at] ?? '', loose: false } },
  ]);
}

/** A block that is all that several prints show, one after the other, says of each what it shows. */
function byPrint(claim: PlacedClaim, places: Place[]): [Place, PlacedClaim][] | null {
  const prints = places.filter(({ kind }) => kind === 'print');
  const texts = prints.map(({ value }) => value?.views.text ?? '');
  const isAll = withoutLayout(texts.join('')) === withoutLayout(valueText(claim) ?? '');
  if (prints.length < 2 || claim.role === 'expected' || !texts.every((text) => text.includes('\n')) || !isAll)
    return null;
  return prints.map((place, at) => [
    place,
    { ...claim, outcome: { kind: 'value', text: texts[at] ?? '', loose: false } },
  ]);
}

export function openCase(candidate: Candidate, example: Example, observation: Observation, reportText: string): Case {
  const places = example.points.map((point, index): Place => {
    const pointResults = observation.pointResults[index] ?? [];
    const only = pointResults.length === 1 ? pointResults[0] : undefined;
    const isBeside =
      example.foreign?.includes(index) || (inAnyNotation('showsVersion', point.code) && example.points.length > 1);
    const aside = Boolean(isBeside) && pointResults.length > 0 && pointResults.every((one) => 'value' in one);
    return {
      ...point,
      index,
      aside,
      claims: claimsBeside(point, candidate),
      judged: aside ? 'fine' : judgement(point.note),
      value: only && 'value' in only ? only.value : null,
      thrown: only && 'thrown' in only ? only.thrown : null,
      reached: pointResults.length > 0,
    };
  });
  const loose: PlacedClaim[] = [];
  for (const claim of candidate.claims) {
    const place = placeOf(claim.subject, places) ?? placeGivingNothing(claim, places);
    const placed: [Place, PlacedClaim][] | null = place
      ? [[place, claim]]
      : claim.distant
        ? null
        : (byLine(claim, places) ?? byPrint(claim, places));
    for (const [own, part] of placed ?? []) own.claims.push(part);
    // What is said of a call that the example does not make is not said of the example.
    const elsewhere = claim.subject && 'code' in claim.subject && /\(.+\)/.test(claim.subject.code);
    if (!placed) loose.push(elsewhere ? { ...claim, distant: true } : claim);
  }
  const told = [...loose, ...places.flatMap(({ claims }) => claims)].filter(({ role }) => role !== 'expected');
  const { code, guessed = false } = candidate;
  const inferred = Boolean(candidate.inferred || example.inferred);
  const wanted = [...loose, ...places.flatMap(({ claims }) => claims)].flatMap(({ role, outcome }) =>
    role === 'expected' ? [outcome] : [],
  );
  const isSuccess = (outcome: Outcome) =>
    outcome.kind === 'verdict' ? outcome.accepted : outcome.kind === 'value' && !outcome.loose;
  const shouldWork =
    !wanted.some(({ kind }) => kind === 'error') && (wanted.some(isSuccess) || goodReleases(reportText).length > 0);
  // A call that we put together may fail for being wrong, so only the error's very words will do.
  const outcomes = inferred ? [] : told.map(({ outcome }) => outcome);
  const reported = (thrown: Thrown) => isReported(thrown, outcomes, reportText);
  const spelling = (claim: PlacedClaim, place: Place): Spelling[] => {
    const text = valueText(claim);
    return text === null || !place.value ? [] : spellingsOf(unlabelled(text, place), place.value, observation.literals);
  };
  const [title = ''] = reportText.split('\n', 1);
  const isAboutWording = WORDING.test(title);
  return {
    title,
    code,
    inferred,
    guessed,
    shouldWork,
    isAboutWording,
    example,
    observation,
    places,
    loose,
    isReported: reported,
    spelling,
  };
}
