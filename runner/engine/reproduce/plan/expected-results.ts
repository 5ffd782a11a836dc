/** Works out which probe point each of the reporter's expectations is about. */
import { valueText } from '@/runner/bug-report/claim';
import { withoutLayout } from '@/runner/ecosystems/kit/reproduce/source-text';
import type { PlacedClaim } from '@/runner/reproducers/kit/candidates';
import { resultsOf, unlabelled, type Case, type Place } from './case';
import { similarity, type Spelling } from './match';
import { partSpelled, single } from './parts';

export interface ExpectedResult {
  place: Place;
  claim: PlacedClaim;
  /** What the reporter wrote for what the place gives now, or for a part of that. */
  seen: string | null;
  /** How that spells the whole of it. */
  spelling: Spelling[];
  /** Whether the run showed there what the reporter saw. */
  confirmed: boolean;
  /** Whether the same sentence sets it against the whole of what is seen, or against a part. */
  pairedWith: 'whole' | 'part' | null;
  /** What they saw instead, if the run shows something else. */
  differs: PlacedClaim | null;
}

const isSeen = ({ role }: PlacedClaim) => role === 'actual' || role === 'shown';
const isFirm = ({ outcome, distant }: PlacedClaim) =>
  !distant &&
  (outcome.kind === 'value' ? !outcome.loose : outcome.kind === 'error' && (outcome.message ?? outcome.name) !== null);

/** Whether the reported error, or the hang, keeps this place from giving a value. */
export function isHitByFailure({ observation: { fatal }, isReported }: Case, place: Place): boolean {
  if (place.thrown) return isReported(place.thrown);
  return !place.reached && fatal !== null && (fatal === 'hang' || isReported(fatal));
}

const spellsPart = ({ observation }: Case, claim: PlacedClaim, { value }: Place) =>
  isFirm(claim) && partSpelled(observation.literals.get(valueText(claim) ?? ''), value) !== undefined;

/** The places that give what a claim says was seen. */
export function placesShowing(theCase: Case, claim: PlacedClaim): Place[] {
  const showing = (places: Place[]) =>
    places.filter((place) => {
      if (place.judged === 'fine' || place.kind === 'context') return false;
      if (claim.outcome.kind === 'count') return false;
      return claim.outcome.kind === 'value'
        ? theCase.spelling(claim, place).length > 0
        : isHitByFailure(theCase, place);
    });
  const results = showing(resultsOf(theCase.places));
  const whole = results.length > 0 ? results : showing(theCase.places).slice(-1);
  if (whole.length > 0) return whole;
  return resultsOf(theCase.places).filter((place) => place.judged !== 'fine' && spellsPart(theCase, claim, place));
}

/** What the report says was seen, nearest to the claim first. */
function seenNear({ loose, places }: Case, claim: PlacedClaim): [PlacedClaim, Place | null][] {
  const all = [
    ...loose.map((other): [PlacedClaim, null] => [other, null]),
    ...places.flatMap((place) => place.claims.map((other): [PlacedClaim, Place] => [other, place])),
  ];
  const distance = ([other]: [PlacedClaim, unknown]) =>
    other.sentence < 0 ? 1000 : Math.abs(other.sentence - claim.sentence);
  // Of several things that one block shows, the expectation is about that which it is most like.
  const resemblance = ([other]: [PlacedClaim, unknown]) => similarity(valueText(other) ?? '', valueText(claim) ?? '');
  return all
    .filter(([other]) => other !== claim && (isSeen(other) || other.role === 'cited') && other.outcome.kind !== 'count')
    .filter(([other]) => other.sentence >= 0 && (other.snippets === claim.snippets || !other.distant))
    .sort((a, b) => distance(a) - distance(b) || resemblance(b) - resemblance(a));
}

/** Whether the reporter says, beside their expectation, that they got a value of its kind which the run lacks. */
function isMissing({ places, observation: { literals } }: Case, seen: PlacedClaim, expected: PlacedClaim): boolean {
  const [got, wanted] = [valueText(seen), valueText(expected)];
  if (got === null || wanted === null || seen.role !== 'actual' || seen.noun !== null) return false;
  const isNear =
    expected.sentence >= 0 && seen.snippets === expected.snippets && Math.abs(seen.sentence - expected.sentence) <= 1;
  if (!isNear || seen.subject || literals.get(got)?.type !== literals.get(wanted)?.type) return false;
  const shown = places.flatMap(({ value, thrown }) => [...Object.values(value?.views ?? {}), thrown?.message ?? '']);
  return !shown.some((text) => withoutLayout(text).includes(withoutLayout(got)));
}

function expectedAt(theCase: Case, place: Place, claim: PlacedClaim): ExpectedResult {
  const own = place.claims.filter((other) => other !== claim && isSeen(other));
  const near = seenNear(theCase, claim).flatMap(([other, at]) => (at === null ? [other] : []));
  const told = own.some(isFirm) && claim.role !== 'shown' ? own : [...own, ...near];
  const cited = place.claims.filter((other) => other !== claim && other.role === 'cited');
  const whole = [...told, ...cited].find((other) => theCase.spelling(other, place).length > 0);
  const spelling = whole ? theCase.spelling(whole, place) : [];
  const beside = [...own, ...near].filter((other) => other.sentence === claim.sentence && isFirm(other));
  const now = place.value?.type === 'string' ? (place.value.views.text ?? '') : '';
  const isPart = (other: PlacedClaim) => {
    const text = valueText(other);
    return text && now.includes(theCase.observation.literals.get(text)?.views.text || text);
  };
  const isWhole = beside.some((other) => theCase.spelling(other, place).length > 0);
  const piece = !isWhole && claim.sentence >= 0 ? beside.find(isPart) : undefined;
  const pairedWith = isWhole ? 'whole' : piece ? 'part' : null;
  const witness = whole ?? piece ?? told.find((other) => spellsPart(theCase, other, place));
  const seen = witness ? unlabelled(valueText(witness) ?? '', place) : null;
  const confirmed = witness !== undefined || isHitByFailure(theCase, place);
  // A passing remark may be about other inputs; what stands beside the expectation, or under a label, is not.
  const binding = (other: PlacedClaim) =>
    own.includes(other) ||
    other.sentence === claim.sentence ||
    (claim.sentence >= 0 && other.source === 'label' && other.role === 'actual') ||
    isMissing(theCase, other, claim);
  const differs = confirmed ? null : (told.find((other) => isSeen(other) && isFirm(other) && binding(other)) ?? null);
  return { place, claim, seen, spelling, pairedWith, confirmed, differs };
}

/** Of several blocks of output, the one that an expected block corrects: it is much more like that than any other. */
function mostAlike(claim: PlacedClaim, places: Place[]): Place | undefined {
  const linesOf = (text: string) => text.split('\n').filter((line) => line.trim());
  const wanted = linesOf(valueText(claim) ?? '');
  const shared = ({ value }: Place) => wanted.filter((line) => linesOf(value?.views.text ?? '').includes(line)).length;
  const [best, next] = places.toSorted((a, b) => shared(b) - shared(a));
  return best && next && shared(best) > 1 && shared(best) > 2 * shared(next) ? best : undefined;
}

function targetOf(theCase: Case, claim: PlacedClaim): Place | undefined {
  const results = resultsOf(theCase.places).filter(({ judged }) => judged !== 'fine');
  const lacking = (places: Place[]) => places.filter((place) => theCase.spelling(claim, place).length === 0);
  const corrected = claim.distant ? undefined : mostAlike(claim, results);
  if (corrected) return corrected;
  // A result that is already as expected is the one meant only if no other was reported.
  let alreadyRight: Place | undefined;
  for (const [seen, at] of seenNear(theCase, claim)) {
    const showing = placesShowing(theCase, seen).filter((place) => at === null || place === at);
    if (lacking(showing).length > 0) return single(lacking(showing));
    alreadyRight ??= single(showing);
    if (claim.distant && isFirm({ ...seen, distant: false })) return alreadyRight;
  }
  if (alreadyRight) return alreadyRight;
  const failed = results.filter((place) => isHitByFailure(theCase, place));
  if (failed.length > 0 || claim.distant) return single(failed);
  const session = results.every(({ shown }) => shown !== null);
  return (
    single(results) ??
    single(results.filter(({ judged }) => judged === 'wrong')) ??
    single(lacking(results)) ??
    (session ? results.at(-1) : undefined)
  );
}

const RANK = { answer: 0, label: 1, prose: 2 };

/** Most trusted first: answers, then what is written at the probe point, then the rest of the report. */
export function expectedResultsOf(theCase: Case): ExpectedResult[] {
  const wanted = (claim: PlacedClaim) => claim.role !== 'actual';
  const placed = theCase.places.flatMap((place) =>
    place.claims.filter(wanted).map((claim) => expectedAt(theCase, place, claim)),
  );
  const loose = theCase.loose
    .filter((claim) => wanted(claim) && claim.role !== 'shown')
    .flatMap((claim) => {
      const place = targetOf(theCase, claim);
      return place ? [expectedAt(theCase, place, claim)] : [];
    });
  const rank = ({ claim }: ExpectedResult) =>
    RANK[claim.source] * 4 +
    (claim.role === 'expected' ? 0 : 12) +
    (claim.outcome.kind === 'value' ? 0 : 2) -
    (claim.source === 'answer' ? claim.sentence / 1e6 : 0);
  return [...placed, ...loose]
    .filter(({ claim, place, confirmed, seen, spelling }) => {
      const isTelling =
        !place.value || (spelling.length > 0 && (seen ?? '').length > 5 && place.value.type !== 'constant');
      if (theCase.guessed && !isTelling && claim.source !== 'answer') return false;
      if (place.aside || (theCase.inferred && !confirmed && claim.source !== 'answer')) return false;
      // "Bad token, expected 3" is the error's own wording.
      if (place.thrown?.message.includes(`expected ${valueText(claim)}`)) return false;
      if (claim.role === 'expected') return confirmed || !claim.distant;
      if (claim.role === 'former')
        return claim.outcome.kind === 'value' && !claim.outcome.loose && (confirmed || !claim.distant);
      if (place.thrown && valueText(claim)?.includes(place.thrown.message)) return false;
      // A result that is merely shown, or cited, is wanted only if the run shows another that was reported.
      return (
        confirmed &&
        theCase.spelling(claim, place).length === 0 &&
        !spellsPart(theCase, claim, place) &&
        claim.outcome.kind === 'value' &&
        !claim.outcome.loose
      );
    })
    .sort((a, b) => rank(a) - rank(b));
}
