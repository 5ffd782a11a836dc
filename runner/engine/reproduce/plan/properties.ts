/** Expectations that are put in words, and that have one meaning once the result is seen: "invalid", "two statements". */
import type { Outcome, Role } from '@/runner/bug-report/claim';
import { OPPOSITES } from '@/runner/bug-report/words';
import type { Assertion, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import type { PlacedClaim } from '@/runner/reproducers/kit/candidates';
import type { Case, Place } from './case';
import { emptyLike, requirement, type Requirement } from './checks';
import { single } from './parts';

const VERDICT_FIELD = /^(?:ok|success|(?:is_?)?valid)$/i;
const PARSES = /^(?:parse|(?:safe_?)?loads?|decode|deserialize)$/i;
const PREDICATE = /^(?:is|has|can)[A-Z_]|^(?:test|matches|satisfies|equals|contains|includes|intersects)$/;
const COMPOUND = /^(?:!|not )|\) [!=]=/;
/** For these, true does not mean that the input is accepted. */
const NEGATIVE_NAME = /invalid|not|error|fail|ignore|exclude/i;

const equalling = (literal: string, access = ''): Assertion => ({
  expectation: { kind: 'equals', view: 'value', literal },
  ...(access && { parts: [access] }),
});
const unmet = (wanted: Assertion, seen: Assertion): Requirement => ({ comparisons: [{ wanted, seen }], met: false });

/** The boolean in which a result gives its verdict. */
function verdictOf(value: Value): { literal: string; access: string } | undefined {
  const fields = (value.parts ?? []).filter(({ key }) => VERDICT_FIELD.test(key ?? ''));
  const holder = [{ value, access: '' }, ...fields].find(
    (one) => one.value.type === 'constant' && OPPOSITES.has(one.value.views.value),
  );
  return holder && { literal: holder.value.views.value, access: holder.access };
}

function requireVerdict(
  { inferred, guessed }: Case,
  { value, producer, code }: Place,
  claims: PlacedClaim[],
): Requirement | null {
  const wanted = new Set(
    claims.flatMap(({ role, outcome }) =>
      role === 'expected' && outcome.kind === 'verdict' && !outcome.byError ? [outcome.accepted] : [],
    ),
  );
  const now = value && verdictOf(value);
  // Such a function refuses its input by an error, or by giving nothing.
  if (value && !now && value.type !== 'constant' && wanted.size === 1 && wanted.has(false) && PARSES.test(producer))
    return requirement({ kind: 'throws', name: null, message: null, unlike: null, orNothing: true }, false);
  if (!now || guessed || wanted.size !== 1 || NEGATIVE_NAME.test(producer) || COMPOUND.test(code)) return null;
  const isAccepted = /^true$/i.test(now.literal);
  // A call that we put together may be refused for any reason, such as an option that it lacks.
  if (wanted.has(isAccepted) || (inferred && !isAccepted)) return null;
  return unmet(equalling(OPPOSITES.get(now.literal) ?? '', now.access), equalling(now.literal, now.access));
}

const outcomesOf = ({ loose, places }: Case, role: Role) =>
  [...loose, ...places.flatMap(({ claims }) => claims)].flatMap((claim) =>
    claim.role === role ? [claim.outcome] : [],
  );

/** "It doesn't throw" is a complaint only in a report that has no error in it. */
function requireError(theCase: Case, place: Place, claims: PlacedClaim[]): Requirement | null {
  const isMissed = claims.some(({ outcome }) => outcome.kind === 'verdict' && outcome.byError);
  const hasError = [...outcomesOf(theCase, 'actual'), ...outcomesOf(theCase, 'shown')].some(
    ({ kind }) => kind === 'error',
  );
  if (!isMissed || hasError || !place.value || theCase.guessed || theCase.shouldWork) return null;
  return requirement({ kind: 'throws', name: null, message: null, unlike: null }, false);
}

/** A report that says nothing but that a test returns true is asking for false. */
function requireOpposite(theCase: Case, { value, producer, code }: Place): Requirement | null {
  const literal = value?.type === 'constant' && OPPOSITES.get(value.views.value);
  if (!literal || theCase.inferred || !PREDICATE.test(producer) || COMPOUND.test(code)) return null;
  const isFirm = (outcome: Outcome) => outcome.kind !== 'count' && !(outcome.kind === 'value' && outcome.loose);
  const told = outcomesOf(theCase, 'actual').filter(isFirm);
  const isAll = told.every(
    (outcome) => outcome.kind === 'value' && outcome.text.toLowerCase() === value.views.value.toLowerCase(),
  );
  if (told.length === 0 || !isAll || outcomesOf(theCase, 'expected').some(isFirm)) return null;
  return unmet(equalling(literal), equalling(value.views.value));
}

/** Only if the report counts the same things in what it got, and the result has that many: else they may be anything. */
function requireCount({ value, code }: Place, claims: PlacedClaim[]): Requirement | null {
  if (!value) return null;
  const counts = claims.flatMap(({ role, outcome }) => (outcome.kind === 'count' ? [{ ...outcome, role }] : []));
  const expected = counts.filter(({ role }) => role === 'expected');
  const empty = value.type === 'collection' && emptyLike(value);
  if (
    empty &&
    empty !== value.views.value &&
    expected.some(({ count, things }) => count === 0 && code.endsWith(`${things}s`))
  )
    return requirement({ kind: 'equals', view: 'value', literal: empty }, false);

  const size = value.size;
  const seen = counts.filter(({ role, count }) => role === 'actual' && count === size?.count);
  const wanted = expected.filter(({ things }) => seen.some((one) => one.things === things));
  const count = single([...new Set(wanted.map((one) => one.count))]);
  if (!size || count === undefined || count === size.count) return null;
  return unmet(equalling(String(count), size.access), equalling(String(size.count), size.access));
}

/** What is said of no place in particular is taken for a suspect only if there is no other, or its count fits. */
export function requireProperty(theCase: Case, suspects: Place[]): [Place, Requirement] | undefined {
  const loose = theCase.loose.filter(({ distant }) => !distant);
  const isAlone = suspects.length === 1;
  const among = (places: Place[], find: (place: Place) => Requirement | null) =>
    places.flatMap((place): [Place, Requirement][] => {
      const wanted = find(place);
      return wanted ? [[place, wanted]] : [];
    });
  const [judged] = among(suspects, (place) => {
    const claims = [...place.claims, ...(isAlone ? loose : [])];
    const opposite = isAlone ? requireOpposite(theCase, place) : null;
    return requireVerdict(theCase, place, claims) ?? requireError(theCase, place, claims) ?? opposite;
  });
  const counted = (places: Place[]) =>
    single(among(places, (place) => requireCount(place, [...place.claims, ...loose])));
  return (
    judged ?? counted(suspects) ?? counted(theCase.places.filter(({ kind, aside }) => kind === 'binding' && !aside))
  );
}
