/** Turns what a person says of one value into a plan. Their word is exact, so nothing is guessed of what they mean. */
import type { EditorExpectation } from '@/lib/contracts/editor';
import { hasFailedCheck } from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import type { Expectation, Observation, Thrown, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { REDACTED, type Redactor } from '@/runner/job/redaction/create-redactor';
import type { ExampleRun } from '../reproduce/example-runner';
import { openCase, type Place } from '../reproduce/plan/case';
import type { Comparison } from '../reproduce/plan/comparisons';
import { expectText, expectValue, reads } from '../reproduce/plan/expectation';
import type { Planned } from '../reproduce/plan/make-plan';
import { stableMessageOf } from '../reproduce/plan/match';
import { hasLines, partsOf, sightingsOf } from './sightings';

type Literals = Observation['literals'];

/** The ways to compare a value with a text, each beside the same comparison with what it is now. */
function comparisonsWith(typed: string, now: Value, literals: Literals): [Expectation, Expectation][] {
  const text = typed.trim();
  const literal = literals.get(text);
  // The end of a block of text cannot be seen, so it counts only if nothing else differs.
  if (hasLines(now) && literal?.type !== 'string' && literal?.type !== 'constant')
    return (['trimmed', 'string'] as const).map((view) => [reads(view, typed), reads(view, now.views.text ?? '')]);
  const equals = (view: 'value' | 'typed', source: string): Expectation => ({ kind: 'equals', view, literal: source });
  const asNow = expectValue(now);
  if (now.type === 'object') {
    const hasText = now.views.text !== undefined;
    const isOtherKind = literal && (literal.type === 'constant' || (!hasText && literal.type !== 'collection'));
    if (isOtherKind) return [[equals('value', text), asNow]];
    if (!hasText) return [[reads('shown', text), asNow]];
    const hasQuotes = /^['"]/.test(now.views.text ?? '');
    return [[reads('text', literal?.type === 'string' && !hasQuotes ? (literal.views.text ?? '') : text), asNow]];
  }
  // A language's own equality may not tell 1 from 1.0, or 0 from false.
  if (literal) return (['value', 'typed'] as const).map((view) => [equals(view, text), equals(view, now.views.value)]);
  // A quote at either end is a slip in a literal, and not part of the text.
  return now.type === 'string' && !/^['"`]|['"`]$/.test(text) ? [[reads('string', text), asNow]] : [];
}

function comparisonsFor(
  expectation: EditorExpectation,
  place: Place | undefined,
  literals: Literals,
): Comparison[] | { refusal: string } {
  if (expectation.should !== 'equal' && expectation.should !== 'throw') return [];
  if (!place) return { refusal: 'The code has no such value.' };
  if (expectation.should === 'throw') {
    const { name = null, message = null } = expectation;
    return [{ wanted: { expectation: { kind: 'throws', name, message, unlike: null } }, seen: null }];
  }
  const { value: text, part } = expectation;
  const notAValue = { refusal: `\`${text.slice(0, 200)}\` is no literal of the language. Put text in quotes.` };
  const now = part ? place.value && partsOf(place.value).find(({ path }) => path === part)?.value : place.value;
  if (!now && part) return { refusal: `The value has no part \`${part}\` now.` };
  if (!now) {
    const wanted = expectText(text.trim(), { point: place, value: null, spelling: [], literals });
    return wanted ? [{ wanted: { expectation: wanted }, seen: null }] : notAValue;
  }
  const parts = part ? [part] : undefined;
  const comparisons = comparisonsWith(text, now, literals).map(([wanted, seen]) => ({
    wanted: { expectation: wanted, parts },
    seen: { expectation: seen, parts },
  }));
  return comparisons.length > 0 ? comparisons : notAValue;
}

/** A script is stored as it is, so it must not quote a secret that an error's message holds. */
function failureOf(thrown: Thrown, { redact }: Redactor) {
  const [message = ''] = redact(thrown.message).split(REDACTED);
  return { text: stableMessageOf({ ...thrown, message }) };
}

export function planExpectation(
  { candidate, example, observation }: ExampleRun,
  expectation: EditorExpectation,
  redactor: Redactor,
): Extract<Planned, { kind: 'fails' }> | { refusal: string } {
  const { point, should } = expectation;
  const sightings = sightingsOf(observation);
  const { kind, thrown = null } = sightings[point] ?? {};
  if (!kind || kind === 'unreached' || kind === 'repeated' || (should === 'end') !== (kind === 'hang'))
    return { refusal: 'The code did not do the same as in the editor when it was run again.' };
  if (should === 'not_throw' && !thrown) return { refusal: 'The code threw nothing there when it was run again.' };

  const { places } = openCase(candidate, example, observation, '');
  const place = places[point];
  const comparisons = comparisonsFor(expectation, place, observation.literals);
  if ('refusal' in comparisons) return comparisons;

  const isAssertion = Boolean(thrown?.own && hasFailedCheck(thrown.name) && example.asserts);
  const failure = kind === 'hang' ? kind : thrown && !isAssertion ? failureOf(thrown, redactor) : null;
  const [likeliest] = comparisons;
  return {
    kind: 'fails',
    settled: true,
    faults: place && likeliest ? [{ place, comparisons }] : [],
    draft: {
      checks: likeliest ? [{ point, ...likeliest.wanted }] : [],
      failure,
      tolerated: sightings.flatMap((other, index) => (other.kind === 'error' && index !== point ? [index] : [])),
      last: place && (likeliest || !isAssertion) ? point : null,
      promised: observation.promised,
      lateMs: observation.lateMs,
    },
  };
}
