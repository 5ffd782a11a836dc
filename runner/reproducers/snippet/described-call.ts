/** Puts together the call that a report only describes: a function's name in one place, and its input in another. */
import type { Candidate } from '../kit/candidates';
import { valueText, type Claim } from '@/runner/bug-report/claim';
import type { InputDocument } from '@/runner/bug-report/documents';
import type { Mention, ReadReport } from '@/runner/bug-report/read-report';

const MAX_NAMES = 2;
const MAX_INPUT = 2000;
const MAX_DOCUMENTS = 2;
const MAX_DOCUMENT = 8000;
const NAME = /^[A-Za-z_$][\w$]{0,80}(?:\.[\w$]{1,80}){0,3}(?:\(\))?$/;
/** In a title, what has the looks of a function: `parse`, parse(), isHex or is_hex. */
const NAME_IN_TITLE = /(?<=`)[\w$.]{1,80}(?=`)|[\w$.]{1,80}(?=\(\))|\b[a-z][a-z\d.]{0,40}[A-Z_]\w{1,60}/g;

const codeOf = ({ subject }: Claim) => (subject && 'code' in subject ? subject.code : null);
const withoutBrackets = (name: string) => name.replace(/\(\)$/, '');

/** Text that is already a string or a collection goes in as it is. A number may be meant as either. */
function argumentsFor(text: string): string[] {
  if (/^(['"]).*\1$/.test(text)) return [text];
  return /^-?\d+(?:\.\d+)?$|^\[.*\]$|^\{.*\}$/.test(text) ? [text, JSON.stringify(text)] : [JSON.stringify(text)];
}

/** The input is in the sentence of the expectation, or stands alone or in a sentence about the function or its result just before it. */
function inputOf(expected: Claim, mentions: Mention[], about: { sentence: number }[]): Mention | undefined {
  const isAbout = ({ sentence }: Mention) => about.some((one) => one.sentence === sentence);
  const near = mentions.filter(({ sentence }) => sentence <= expected.sentence && sentence >= expected.sentence - 2);
  return near.findLast((mention) => mention.bare || isAbout(mention));
}

const isFirm = ({ outcome }: Claim) => !(outcome.kind === 'value' && outcome.loose);
const ofTheCall = (claim: Claim) => ({ ...claim, subject: null, noun: null, distant: false });

function namesIn(title: string, subject: string | null): string[] {
  const named = [...(title.slice(0, 300).match(NAME_IN_TITLE) ?? []), subject ?? ''];
  return [...new Set(named.filter((name) => NAME.test(name)).map(withoutBrackets))].slice(0, MAX_NAMES);
}

/** What is said up to the next document that has results before it, since those after that are its own. */
function claimsAbout(document: InputDocument, { documents, claims }: ReadReport): Claim[] {
  const told = claims.filter((claim) => claim.role !== 'shown' && valueText(claim) !== document.text);
  const first = told.find((claim) => claim.sentence > document.sentence && isFirm(claim))?.sentence ?? Infinity;
  const end = documents.find(({ sentence }) => sentence > first)?.sentence ?? Infinity;
  const start = document === documents[0] ? -1 : document.sentence;
  return told.filter(({ sentence, source }) => source === 'answer' || (sentence > start && sentence < end));
}

/** A block of input, handed to each function that may be meant. Only what the reporter saw can tell which is. */
export function documentCalls(report: ReadReport, usual: string[]): Candidate[] {
  const names = [...new Set([...namesIn(report.title, null), ...usual])];
  // The example itself is among them if something before it looks like a file's name.
  const isCode = (text: string) => report.snippets.some((snippet) => snippet.text.trim() === text.trim());
  const documents = report.documents
    .filter(({ text }) => text.length <= MAX_DOCUMENT && !isCode(text))
    .slice(0, MAX_DOCUMENTS);
  return documents.flatMap((document) => {
    const claims = claimsAbout(document, report).map(ofTheCall);
    // That a document in a known format is invalid says what they saw, too: it was accepted.
    const isRefusal = ({ outcome, source }: Claim) =>
      outcome.kind === 'verdict' && source === 'label' && document.tag !== '' && document === documents[0];
    const saysWhatWasSeen = (claim: Claim) => (claim.role === 'actual' && isFirm(claim)) || isRefusal(claim);
    if (!claims.some((claim) => saysWhatWasSeen(claim) || claim.source === 'answer')) return [];
    const call = (name: string) => `${name}(${JSON.stringify(document.text)})`;
    return names.map((name) => ({ code: call(name), role: null, claims, inferred: true, guessed: true }));
  });
}

export function describedCalls({ title, claims, mentions, snippets, inline }: ReadReport): Candidate[] {
  // A crash needs no expected value.
  const expected =
    claims.find((claim) => claim.role === 'expected' && isFirm(claim)) ??
    claims.find(({ outcome }) => outcome.kind === 'error');
  if (!expected) return [];
  const names = namesIn(title, codeOf(expected));
  const code = [...snippets.map(({ text }) => text), ...inline.filter((call) => !call.endsWith('()'))];

  return names.flatMap((name) => {
    const last = name.split('.').at(-1);
    if (code.some((text) => text.includes(`${last}(`))) return [];
    const others = mentions.filter(({ text }) => withoutBrackets(text).split('.').at(-1) !== last);
    const input = inputOf(expected, others, [...claims, ...mentions.filter((one) => !others.includes(one))]);
    if (!input || input.text.length > MAX_INPUT) return [];
    // Another span may be an option that the call needs, or the input itself, so then only an answer counts.
    const isSure = others.every(({ text, sentence }) => text === input.text || sentence > expected.sentence);
    const told = claims
      .filter((claim) => claim.role !== 'shown' && (isSure || claim.source === 'answer'))
      .map(ofTheCall);
    return argumentsFor(input.text).map((argument) => ({
      code: `${name}(${argument})`,
      role: null,
      claims: told,
      inferred: true,
    }));
  });
}
