/** Gives each status, exit code and header that a report speaks of a step of its own, which is then checked exactly. */
import type { Report } from '@/lib/contracts/report';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Candidate, PlacedClaim } from '../kit/candidates';
import { valueText } from '@/runner/bug-report/claim';
import { attributeStep, type Step } from './commands';
import { attributeFor, inTermsOf, type Mention } from './attributes';
import { isStatusCode, mentionsIn, mentionsOf } from './mentions';
import { isPlainRequest, isRequest } from './requests';
import { compact, readResponse, type Response } from './response';

/** Headers that differ from one reply to the next, or follow from the body. */
const INCIDENTAL = /^(?:date|etag|content-length|connection|keep-alive|server|transfer-encoding|set-cookie)$|-id$|time/;

const isSameAttribute = (a: Mention, b: Mention) => a.kind === b.kind && a.name === b.name;

function mentionsOfHead({ status, headers }: Response, role: Mention['role']): Mention[] {
  if (!status) return [];
  const named = [...headers].map(([name, value]): Mention => ({ role, kind: 'header', name, value }));
  return [{ role, kind: 'status', value: status }, ...named];
}

/** Of a whole reply that is pasted as the expected one, the headers count only if the status is not what is wrong. */
function expectedIn(head: Mention[], seen: Mention[]): Mention[] {
  const isSeen = (one: Mention) => seen.some((other) => isSameAttribute(one, other) && one.value === other.value);
  const isStatusRight = head.some((one) => one.kind === 'status' && isSeen(one));
  return head.filter(
    (one) => !one.name || (!isSeen(one) && (isStatusRight ? !INCIDENTAL.test(one.name) : one.name === 'location')),
  );
}

/** `{"total":5}` beside `{"id":9,"total":4}` is a part of the body, which as the whole of it could never be met. */
function isPartOf(text: string, body: string): boolean {
  const [part, whole] = [parseJson(text), parseJson(body)].map((json) =>
    json && typeof json === 'object' && !Array.isArray(json) ? Object.entries(json) : [],
  );
  const values = new Map(whole?.map(([key, value]) => [key, JSON.stringify(value)]));
  if (!part?.length || part.length >= values.size || !part.every(([key]) => values.has(key))) return false;
  return part.some(([key, value]) => values.get(key) !== JSON.stringify(value));
}

/** What is left to say of the command's own output. */
function claimsOnOutput(claims: PlacedClaim[], step: Step, mentions: Mention[]): PlacedClaim[] {
  const isAboutAttribute = (text: string) =>
    mentions.some(({ value, name }) => text === value || text.toLowerCase() === name) ||
    mentionsIn(text, 'actual', false).length > 0;
  return claims.flatMap((claim): PlacedClaim[] => {
    const { outcome } = claim;
    if (claim.source === 'answer' && claim.subject && 'code' in claim.subject && claim.subject.code.includes(' # '))
      return [];
    const placed = mentions.length > 0 ? { ...claim, subject: { code: step.code } } : claim;
    // An error of the server, or an expectation for one, is no failure of the command that asks it.
    if (outcome.kind === 'error') return outcome.message?.startsWith('curl') ? [claim] : [];
    if (outcome.kind === 'contains') return isAboutAttribute(outcome.text) ? [] : [placed];
    if (outcome.kind !== 'value') return [claim];
    const text = isPlainRequest(step) ? readResponse(outcome.text).body : outcome.text;
    if (!text || isAboutAttribute(text) || (outcome.loose && mentions.length > 0 && compact(` ${text}`) !== text))
      return [];
    if (claim.source !== 'answer' && isPartOf(text, step.shown ?? '')) return [];
    return [{ ...placed, outcome: { ...outcome, text } }];
  });
}

/** What the session itself and the blocks of the report show of a step's attributes. */
function shownOf(step: Step, { role, claims }: Candidate): Mention[] {
  const own = role === 'expected' ? role : 'actual';
  const exit: Mention[] = step.exitCode === null ? [] : [{ role: own, kind: 'exit', value: step.exitCode }];
  if (!isPlainRequest(step)) return exit;
  const blocks = claims.flatMap((claim) => {
    const said = claim.role === 'expected' || claim.role === 'former' ? 'expected' : 'actual';
    return claim.distant ? [] : [mentionsOfHead(readResponse(valueText(claim) ?? ''), said)];
  });
  const heads = [mentionsOfHead(readResponse(step.shown ?? ''), own), ...blocks];
  const seen = heads.flat().filter((one) => one.role === 'actual');
  const expectations = heads.filter(([first]) => first?.role === 'expected').flatMap((head) => expectedIn(head, seen));
  return [...exit, ...seen, ...expectations];
}

/** A bare number may just as well be the body, if the report has other numbers for that. */
function allowsBareStatus(steps: Step[], { claims }: Candidate): boolean {
  const bodies = steps
    .filter(({ code }) => !code.includes('http_code'))
    .map(({ shown }) => readResponse(shown ?? '').body);
  const numbers = claims.flatMap((claim) => valueText(claim) ?? []).filter((text) => !isStatusCode(text));
  return ![...bodies, ...numbers].some((text) => /^-?[\d.]+$/.test(text));
}

/** The last command that shows what the sentences say was seen, or else the last. */
function subjectOf(steps: Step[], candidate: Candidate, said: Mention[]): Step | undefined {
  const commands = steps.filter(({ shows }) => !shows);
  const requests = commands.filter(isRequest);
  const pool = requests.length > 0 ? requests : commands;
  const showsIt = (step: Step) =>
    shownOf(step, { ...candidate, claims: [] }).some((shown) =>
      said.some((one) => one.role === 'actual' && isSameAttribute(one, shown) && one.value === shown.value),
    );
  return pool.findLast(showsIt) ?? pool.findLast(({ exitCode }) => exitCode !== null) ?? pool.at(-1);
}

export function restate(steps: Step[], candidate: Candidate, report: Report): { steps: Step[]; claims: PlacedClaim[] } {
  const asItIs = { steps, claims: candidate.claims };
  const bare = allowsBareStatus(steps, candidate);
  const said = mentionsOf(report, bare);
  const subject = subjectOf(steps, candidate, said);
  if (!subject) return asItIs;
  const applies = ({ kind }: Mention) => kind === 'exit' || isRequest(subject);
  const noted = subject.note.split('\n').flatMap((line) => mentionsIn(line, 'actual', bare));
  const shown = shownOf(subject, candidate);
  const mentions = [...shown.filter(({ role }) => role === 'actual'), ...said, ...noted, ...shown].filter(applies);

  const expectations = mentions
    .filter(({ role }) => role === 'expected')
    .filter((one, at, all) => all.findIndex((other) => isSameAttribute(one, other)) === at);
  // With no expectation at all, a status that tells of an error is what there is to ask about.
  const isOpen =
    expectations.length === 0 && !candidate.claims.some((claim) => claim.role === 'expected' && isFirm(claim));
  const open = isOpen
    ? mentions.filter(({ kind, value }) => kind === 'status' && /^[45]\d\d$/.test(value)).slice(0, 1)
    : [];
  const asked = [...expectations, ...open];
  if (asked.length === 0 && !isRequest(subject)) return asItIs;

  const attributes = asked.map((mention) => {
    const attribute = attributeFor(mention);
    const seen = mentions.find((one) => one.role === 'actual' && isSameAttribute(one, mention));
    const isComparable = seen && (attribute.rough || !attributeFor(seen).rough || attribute.kind === 'header');
    return { ...attributeStep(subject, attribute), shown: isComparable ? inTermsOf(attribute, seen.value) : null };
  });
  const withBody = (step: Step): Step =>
    isPlainRequest(step) ? { ...step, shown: readResponse(step.shown ?? '').body || null } : step;
  const restated = { ...withBody(subject), note: noted.length > 0 ? '' : subject.note };
  const isExpected = expectations.map(({ value }, at): PlacedClaim => ({
    ...{ role: 'expected', outcome: { kind: 'value', text: value, loose: false }, noun: null },
    ...{ subject: { code: attributes[at]?.code ?? '' }, source: 'label', sentence: -1, snippets: 0, distant: false },
  }));
  return {
    steps: steps.flatMap((step) => (step === subject ? [restated, ...attributes] : [withBody(step)])),
    claims: [...isExpected, ...claimsOnOutput(candidate.claims, restated, asked.length > 0 ? mentions : [])],
  };
}

const isFirm = ({ outcome }: PlacedClaim) =>
  outcome.kind === 'contains' || (outcome.kind === 'value' && !outcome.loose);
