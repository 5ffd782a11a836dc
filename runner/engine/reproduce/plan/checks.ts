/** Turns what the reporter expects into a check, or finds that it is too vague for one. */
import type { Expectation, Observation, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { inAnyNotation } from '@/runner/bug-report/notation';
import { placeOf, resultsOf, unlabelled, type Case, type Place } from './case';
import { otherExpectations, paired, type Comparison } from './comparisons';
import {
  expectSpelled,
  expectText,
  expectValue,
  isDoubtful,
  isSpelledOut,
  type ComparisonContext,
} from './expectation';
import type { ExpectedResult } from './expected-results';
import { isExact, stableMessageOf, similarity, spellingsOf } from './match';
import { compareParts } from './parts';

/** `met` means that the code already does what is expected. */
export type Requirement = { comparisons: [Comparison, ...Comparison[]]; met: boolean };

export const requirement = (expectation: Expectation, met: boolean): Requirement => ({
  comparisons: [{ wanted: { expectation }, seen: null }],
  met,
});

export function valueAt(observation: Observation | null, { index }: Place): Value | null {
  const [pointResult, ...more] = observation?.pointResults[index] ?? [];
  return pointResult && more.length === 0 && 'value' in pointResult ? pointResult.value : null;
}

export const requireValue = (wanted: Value, { value }: Place): Requirement =>
  requirement(
    expectValue(wanted),
    value?.views.value === wanted.views.value && value.views.shown === wanted.views.shown,
  );

/** After `8 MB`, "I expected `MiB`" is about one word of it, unless the two are set side by side. */
function isOneWordOf(text: string, { claim, place, pairedWith }: ExpectedResult): boolean {
  const now = place.value?.type === 'string' ? (place.value.views.text ?? '') : '';
  if (claim.source !== 'prose' || pairedWith === 'whole' || /\s/.test(text)) return false;
  return now.split(/[\s&;]+/).some((word) => similarity(text, word) > Math.max(0.3, similarity(text, now.trim())));
}

/** A day, set against a moment of another day, leaves the time of day open. */
function leavesOutTime(text: string, { place }: ExpectedResult): boolean {
  const day = /^['"]?(\d{4}-\d\d-\d\d)['"]?$/.exec(text)?.[1];
  const shown = /(\d{4}-\d\d-\d\d)[T ]\d\d:/.exec(place.value?.views.text ?? place.value?.views.shown ?? '')?.[1];
  return day !== undefined && shown !== undefined && day !== shown;
}

/** In "the unit should be `MiB`" the value is only a part of the result. */
function isWhole(text: string, expected: ExpectedResult, { literals }: ComparisonContext, code: string): boolean {
  const { claim, place, spelling } = expected;
  if (claim.source === 'answer') return true;
  if (leavesOutTime(text, expected)) return false;
  if (claim.noun === null || ((claim.noun === 'value' || claim.noun === place.code) && place.value))
    return !isOneWordOf(text, expected);
  const literal = literals.get(text);
  const named = place.code.toLowerCase().split(/\W+/).includes(claim.noun.toLowerCase());
  if (!place.value) return named || code.includes(`${claim.noun}(`);
  if (literal && literal.type !== 'string' && literal.type === place.value.type) return named || spelling.length > 0;
  return similarity(literal?.views.text ?? text, place.value.views.shown) >= 0.5;
}

const isTypeName = (text: string) =>
  /^(?:string|number|int|float|bool(?:ean)?|list|set|array|object|function|(?:[A-Z][a-z]{1,40}){2,6})$/.test(text) ||
  inAnyNotation('typeName', text);

const assigns = (code: string, name: string) =>
  [...code.matchAll(new RegExp(`^ *(?:(\\w+) )?${name} ?=`, 'gm'))].some(
    ([, keyword]) => keyword === undefined || inAnyNotation('declaration', keyword),
  );

/** Whether a text is the name of a type, or of one of the example's variables, and not what the result should spell. */
function namesSomething(text: string, { place, spelling }: ExpectedResult, code: string): boolean {
  const root = /^([A-Za-z_]\w{0,80})(?:\.\w{1,80}){0,8}$/.exec(text)?.[1];
  if (!root || (place.value?.type === 'string' && spelling.includes('raw'))) return false;
  const isAlike = similarity(text, place.value?.views.text ?? '') > 0.5;
  return !isAlike && (isTypeName(text) || assigns(code, root));
}

export const emptyLike = ({ type, views }: Value) =>
  type === 'string' ? '""' : type === 'collection' && { '[': '[]', '{': '{}' }[views.value.charAt(0)];

/** What is expected of a call that gives nothing is most likely what it prints or changes. */
const isOnlyRunForEffect = ({ place, claim, confirmed }: ExpectedResult) =>
  place.kind === 'expression' &&
  inAnyNotation('noResult', place.value?.views.value ?? '') &&
  !confirmed &&
  claim.source !== 'answer' &&
  !place.claims.includes(claim);

function requireText(
  theCase: Case,
  expected: ExpectedResult,
  text: string,
  loose: boolean,
  good: Value | null,
): Requirement | null {
  const { place, spelling, seen, claim } = expected;
  const { literals } = theCase.observation;
  const context = { point: place, value: place.value, spelling, literals };
  const unmet = (likeliest: Expectation, ...others: Expectation[]): Requirement => ({
    comparisons: [paired(likeliest, seen, context), ...others.map((other) => paired(other, seen, context))],
    met: false,
  });
  const ways = place.value ? spellingsOf(text, place.value, literals).filter(isExact) : [];
  // `'12'` and `12` are the same to a careless writer, but not to one who sets them against each other.
  const sameButForType = spelling.includes('literal') && literals.has(text) && !ways.includes('literal');
  if (place.value && ways.length > 0) {
    if (sameButForType) return unmet({ kind: 'equals', view: 'typed', literal: text });
    return requirement(expectValue(place.value), true);
  }
  if (expected.pairedWith === 'part' && !loose) {
    const part = literals.get(text)?.views.text ?? text;
    const isNew = !place.value?.views.text?.includes(part);
    return isNew ? unmet({ kind: 'contains', text: part, wanted: true }) : null;
  }
  const empty = loose && /^(?:empty|blank)$/.test(text) && place.value && emptyLike(place.value);
  if (empty && (claim.noun === null || claim.noun === place.code) && empty !== place.value?.views.value)
    return unmet({ kind: 'equals', view: 'value', literal: empty });
  if (isOnlyRunForEffect(expected)) return null;
  const byRelease = good && expectSpelled(text, good, literals);
  const others = otherExpectations(text, seen, context);
  if (byRelease) return unmet(byRelease, ...others);
  const literal = literals.get(text);
  const isAnswer = claim.source === 'answer';
  // With no result to hold it against, a remark in passing would only put a sure crash in doubt.
  if (!place.value && !literal && claim.source === 'prose') return null;
  if (!literal && !isAnswer && theCase.example.canShow?.(text, place.value) === false) return null;
  if (claim.hedged && !isAnswer && literal?.type !== 'constant' && literal?.type !== 'number') return null;
  if (!isAnswer && (isDoubtful(text, context) || (!literal && namesSomething(text, expected, theCase.code))))
    return null;
  if (literal && place.value) {
    const asSeen = { seen: literals.get(seen ?? ''), noun: claim.noun };
    const byParts = compareParts(literal, place.value, asSeen);
    if (byParts && byParts !== 'whole') return { comparisons: [byParts], met: false };
    // An answer is the whole value, since that is what the question shows and asks for.
    if (!byParts && !(isAnswer && literal.type === place.value.type)) return null;
  }
  if ((loose && !isSpelledOut(text, context, theCase.code)) || !isWhole(text, expected, context, theCase.code))
    return null;
  // A call of the project's is not its own result, unless results are shown in that form, as `Decimal('1')` is.
  const callee = /^(?:new )?([a-z_$][\w$.]*\()/.exec(text)?.[1];
  if (callee && theCase.code.includes(callee) && !place.value?.views.shown.includes(callee)) return null;
  const expectation = expectText(text, context);
  return expectation && unmet(expectation, ...others);
}

function requireInput({ example, observation }: Case, { place, claim: { noun } }: ExpectedResult): Requirement | null {
  if (noun && !/^(?:input|text|data|left)$/.test(noun) && !place.code.includes(noun)) return null;
  const inputs = example.inputs.flatMap((input) => observation.literals.get(input) ?? []);
  const fitting = inputs.length > 1 && place.value ? inputs.filter(({ type }) => type === place.value?.type) : inputs;
  const [input, ...others] = fitting;
  const isNear = input && (!place.value || similarity(input.views.value, place.value.views.value) > 0.2);
  return isNear && others.length === 0 ? requireValue(input, place) : null;
}

/** "This should throw" may be met by any of the steps that lead up to a result, unless it is said of one call. */
function firstThatMayThrow({ places }: Case, { place, claim }: ExpectedResult): number | undefined {
  const stopped = places.findIndex(({ reached }) => !reached);
  if (!place.reached && stopped < place.index) return stopped;
  if (place.thrown || (place.claims.includes(claim) && place.code.includes('('))) return undefined;
  const isStep = ({ kind, claims, thrown, judged, note, shown }: Place) =>
    (kind === 'binding' || (kind === 'expression' && !note && !shown)) &&
    claims.length === 0 &&
    !thrown &&
    judged !== 'fine';
  const from = places.slice(0, place.index).findLastIndex((earlier) => !isStep(earlier)) + 1;
  return from < place.index ? from : undefined;
}

export function requirementOf(theCase: Case, expected: ExpectedResult, good: Observation | null): Requirement | null {
  const { place, claim } = expected;
  const { outcome } = claim;
  if (place.reached && !place.value && !place.thrown) return null;
  switch (outcome.kind) {
    case 'value':
      return requireText(theCase, expected, unlabelled(outcome.text, place), outcome.loose, valueAt(good, place));
    case 'input':
      return requireInput(theCase, expected);
    case 'same': {
      const others = resultsOf(theCase.places).filter((other) => other !== place);
      const other = outcome.other
        ? placeOf(outcome.other, theCase.places)
        : others.length === 1 && claim.noun === null
          ? others[0]
          : undefined;
      return other?.value && other !== place ? requireValue(other.value, place) : null;
    }
    case 'contains': {
      const text = theCase.observation.literals.get(outcome.text)?.views.text ?? outcome.text;
      const has = place.value?.type === 'string' ? place.value.views.text?.includes(text) : undefined;
      return has === undefined ? null : requirement({ ...outcome, text }, has === outcome.wanted);
    }
    case 'error': {
      const { fatal } = theCase.observation;
      const thrown = place.reached || fatal === 'hang' ? place.thrown : fatal;
      const name = claim.hedged || /^(?:Error|Exception)$/.test(outcome.name ?? '') ? null : outcome.name;
      const fits =
        thrown !== null && (name ?? thrown.name) === thrown.name && thrown.message.includes(outcome.message ?? '');
      const isTheBug = fits && !outcome.message && claim.sentence >= 0 && theCase.isReported(thrown);
      const unlike = isTheBug ? stableMessageOf(thrown) : null;
      // Whoever adds an error words it themselves, so the message counts only where it alone is wrong.
      const message = thrown && (name ?? thrown.name) === thrown.name ? outcome.message : null;
      const expectation = { kind: 'throws' as const, name, message, unlike };
      if ((!place.reached && !thrown) || (isTheBug && (!outcome.better || thrown.deliberate === false))) return null;
      const wanted = { expectation, from: firstThatMayThrow(theCase, expected) };
      return { comparisons: [{ wanted, seen: null }], met: fits && !isTheBug };
    }
    case 'verdict':
    case 'count':
    case 'list':
    case 'hang':
      return null;
  }
}
