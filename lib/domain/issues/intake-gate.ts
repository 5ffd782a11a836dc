import { SYMPTOM_LIKE, FAILURES, FILLER, CONNECTIVES, ALSO_NOUNS, PLACES, TOPICS } from './intake-words';
import { textOfReport, type ReportText } from './report-text';

/** What a report can lack, as the API names it: what goes wrong, where it does, and readable text. */
export const GATE_TESTS = ['symptom', 'anchor', 'coherence'] as const;
export type GateTest = (typeof GATE_TESTS)[number];

export interface GateFailure {
  test: GateTest;
  problem: string;
  question: string;
  example: string;
}

const FAILED: Record<GateTest, Omit<GateFailure, 'test'>> = {
  symptom: {
    problem: 'The report says where, but not what goes wrong.',
    question: 'What goes wrong there? Say what you saw, and what you expected.',
    example: 'Signing in with a correct password returns to the empty form.',
  },
  anchor: {
    problem: 'The report does not say where the problem is.',
    question: 'Where does it go wrong? Name the page, endpoint or function.',
    example: 'Checkout shows a total of 0.00 when the cart holds a gift card.',
  },
  coherence: {
    problem: 'The report does not describe a problem yet.',
    question: 'What happened? Describe it in a sentence.',
    example: 'Export to CSV drops the last row.',
  },
};

/** A code block, a stack frame, an error's name or a call with its result: each says both what goes wrong and where. */
const EVIDENCE = /```|~~~|^\s{1,16}(?:at \S|File ")|(?:Error|Exception|panic)\b:|=>|->|[=!]=|^(?:>>>|\$) /m;
const OTHER_SCRIPT = /(?!\p{Script=Latin})\p{L}{2}/u;

/** They hold a word of failure, yet say no more than "there is a problem" or "I cannot tell". */
const EMPTY_PHRASES =
  /\bsomethings? (?:(?:is|seems|went|goes|looks) )?(?:wrong|off|weird|strange|bad|not right)\b|\b(?:dont|do not) know\b|\bsee (?:title|above)\b|\bno idea\b|\bnot sure\b|^ ?(?:unknown|n\/a|none|idk) ?$/gim;
const SOURCE_FILE = /(?<![\w./-])[\w./-]{1,200}\.(?:[cm]?[jt]sx?|py|rb|go|rs|java|kt|php|cs|swift|vue)\b(?![:(])/g;
const UNITS_OF_CODE = /^(?:module|class|component|package|service|subsystem|library)$/;

const KEYBOARD_ROWS = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
const PLACEHOLDERS = /^(?:lorem|ipsum|dolor|amet|foo|baz|blah?)$/;

function isGibberish(word: string): boolean {
  if (!/^[a-z]{3,}$/.test(word)) return false;
  const runsAlongARow = word !== 'wert' && KEYBOARD_ROWS.some((row) => row.includes(word.slice(0, 4)));
  const mashesTheHomeRow = /^[asdfghjkl]+$/.test(word) && /[^a]{4}/.test(word);
  const hasNoVowel = word.length > 5 && !/[aeiouy]/.test(word);
  return runsAlongARow || mashesTheHomeRow || hasNoVowel || /^(.{1,3})\1{2,}$/.test(word) || PLACEHOLDERS.test(word);
}

type Kind = 'failure' | 'connective' | 'filler' | 'place' | 'topic' | 'number' | 'gibberish' | 'specific';

function isSaidToFail(index: number, sentence: string[]): boolean {
  const after = sentence.slice(index + 1, index + 4).find((word) => word !== 'is' && !PLACES.has(word)) ?? '';
  return /^(?:fail|broke)/.test(after) || sentence[index - 1] === 'failing';
}

function kindOf(word: string, index: number, sentence: string[]): Kind {
  const next = sentence[index + 1] ?? '';
  if (FAILURES.has(word)) return 'failure';
  if (CONNECTIVES.has(word)) return 'connective';
  if (ALSO_NOUNS.has(word) && isSaidToFail(index, sentence)) return 'topic';
  if (FILLER.has(word)) return 'filler';
  if (PLACES.has(word)) return 'place';
  if (TOPICS.has(word)) return 'topic';
  if (word.endsWith('s') && TOPICS.has(word.slice(0, -1))) {
    // After another name it may be a verb, as in "search filters users" and "checkout downloads".
    return TOPICS.has(sentence[index - 1] ?? '') && !PLACES.has(next) && word !== 'settings' ? 'specific' : 'topic';
  }
  if (/^\d+$/.test(word)) return /^[45]\d\d$/.test(word) ? 'specific' : 'number';
  if (isGibberish(word)) return 'gibberish';
  const opensAPhrase = index === 0 || sentence[index - 1] === 'the';
  return opensAPhrase && UNITS_OF_CODE.test(next) && !SYMPTOM_LIKE.test(word) ? 'topic' : 'specific';
}

const sentencesOf = (text: string) =>
  text
    .replace(/['’]/g, '')
    .replace(/[^\S\n]+/g, ' ')
    .replace(EMPTY_PHRASES, ' ')
    .replace(SOURCE_FILE, ' util ')
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/[\n!?]|\.(?!\S)/)
    .map((sentence) => sentence.match(/[\p{L}\p{N}]+/gu) ?? []);

/** It says something of one part and another, as "password in the email" does. */
function tiesTwoTopics(kinds: Kind[]): boolean {
  const link = kinds.indexOf('filler', kinds.indexOf('topic'));
  return link !== -1 && link < kinds.lastIndexOf('topic');
}

function failedTest(text: string): GateTest | null {
  if (EVIDENCE.test(text) || OTHER_SCRIPT.test(text)) return null;
  const sentences = sentencesOf(text).map((words) => words.map(kindOf));
  const kinds = sentences.flat();
  const has = (kind: Kind) => kinds.includes(kind);
  const countOf = (kind: Kind) => kinds.filter((other) => other === kind).length;

  const specific = countOf('specific') + countOf('topic');
  if (countOf('gibberish') * 2 > kinds.length && specific < 2) return 'coherence';
  if (has('specific')) return null;
  if (has('number') && (has('topic') || has('place') || has('filler') || has('failure'))) return null;
  if (has('topic')) return has('failure') || sentences.some(tiesTwoTopics) ? null : 'symptom';
  return has('gibberish') || (kinds.length === countOf('number') && !/\p{L}/u.test(text)) ? 'coherence' : 'anchor';
}

/**
 * Why a report cannot be worked on, or null. It is stopped only if every word of it is known to name no symptom, so a
 * report in any other language passes: when unsure, accept.
 */
export function gateFailure(report: ReportText, hasReproducer: boolean): GateFailure | null {
  const test = hasReproducer ? null : failedTest(textOfReport(report));
  return test && { test, ...FAILED[test] };
}

/** The same, as the question that the reporter is asked. */
export function gateProblem(report: ReportText, hasReproducer: boolean): string | null {
  const failure = gateFailure(report, hasReproducer);
  return failure && `${failure.question}\nFor example: “${failure.example}”`;
}
