/** Expectations that are put in words, and that have one meaning once the result is seen: "invalid", "two statements". */
import { OPPOSITES } from '@/runner/bug-report/words';
import type { Assertion, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import type { PlacedClaim } from '@/runner/reproducers/kit/candidates';
import type { Case, Place } from './case';
import { requirement, type Requirement } from './checks';
import { single } from './parts';

const VERDICT_FIELD = /^(?:ok|success|(?:is_?)?valid)$/i;
const PARSES = /^(?:parse|(?:safe_?)?loads?|decode|deserialize)$/i;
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
      role === 'expected' && outcome.kind === 'verdict' ? [outcome.accepted] : [],
    ),
  );
  const now = value && verdictOf(value);
  // Such a function refuses its input by an error, or by giving nothing.
  if (value && !now && value.type !== 'constant' && wanted.size === 1 && wanted.has(false) && PARSES.test(producer))
    return requirement({ kind: 'throws', name: null, message: null, unlike: null, orNothing: true }, false);
  if (!now || guessed || wanted.size !== 1 || NEGATIVE_NAME.test(producer) || /^(?:!|not )|[!=]=/.test(code))
    return null;
  const isAccepted = /^true$/i.test(now.literal);
  // A call that we put together may be refused for any reason, such as an option that it lacks.
  if (wanted.has(isAccepted) || (inferred && !isAccepted)) return null;
  return unmet(equalling(OPPOSITES.get(now.literal) ?? '', now.access), equalling(now.literal, now.access));
}

/** Only if the report counts the same things in what it got, and the list has that many: else they may be anything. */
function requireCount({ value }: Place, claims: PlacedClaim[]): Requirement | null {
  const size = value?.size;
  const counts = claims.flatMap(({ role, outcome }) => (outcome.kind === 'count' ? [{ ...outcome, role }] : []));
  const seen = counts.filter(({ role, count }) => role === 'actual' && count === size?.count);
  const wanted = counts.filter(({ role, things }) => role === 'expected' && seen.some((one) => one.things === things));
  const count = single([...new Set(wanted.map((one) => one.count))]);
  if (!size || count === undefined || count === size.count) return null;
  return unmet(equalling(String(count), size.access), equalling(String(size.count), size.access));
}

/** What is said of no place in particular is taken for the suspect only if there is no other. */
export function requireProperty(theCase: Case, suspects: Place[]): [Place, Requirement] | undefined {
  const loose = suspects.length === 1 ? theCase.loose.filter(({ distant }) => !distant) : [];
  return suspects.flatMap((place): [Place, Requirement][] => {
    const claims = [...place.claims, ...loose];
    const wanted = requireVerdict(theCase, place, claims) ?? requireCount(place, claims);
    return wanted ? [[place, wanted]] : [];
  })[0];
}
