import { isStatement } from '@/runner/bug-report/blocks';
import type { Claim } from '@/runner/bug-report/claim';
import type { ReadReport, Snippet } from '@/runner/bug-report/read-report';
import { isCall } from '@/runner/bug-report/tokens';
import type { ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { SHOWN_MARK } from '@/runner/ecosystems/kit/reproduce/comments';
import { blockCandidates, claimsOf, MAX_SNIPPET, squeeze, withValueTexts, type Candidate } from '../kit/candidates';
import { codeOfMixed, codeOfTranscript } from '../kit/transcript';
import { describedCalls, documentCalls } from './described-call';
import { withInputFiles } from './input-files';

const MAX_INPUTS = 3;

/** The code that a command hands to the language's interpreter, as with `-e 'CODE'`. */
function codeInSession(text: string, { interpreter }: ReproduceLanguage): string | null {
  const [, program = '', rest = ''] =
    /^(?:[$%] )?(\S{1,40}) (?:--?[\w=-]{1,40} ){0,3}?(?:-[epc]|--eval|--print) (['"][^]*)$/m.exec(text) ?? [];
  if (!interpreter?.test(program)) return null;
  const quoted = /^'([^']*)'|^"((?:[^"\\]|\\[^])*)"/.exec(rest);
  return quoted ? (quoted[1] ?? quoted[2]?.replace(/\\(["\\$`])/g, '$1') ?? null) : null;
}

function codeOf({ text }: Snippet, language: ReproduceLanguage): string {
  const inSession = codeInSession(text, language);
  if (!inSession) return codeOfMixed(text, language) ?? codeOfTranscript(text, language) ?? text;
  const output = text
    .split('\n')
    .slice(inSession.split('\n').length + text.slice(0, text.indexOf(inSession.slice(0, 8))).split('\n').length - 1);
  return [inSession, ...output.map((line) => `${language.comment}${SHOWN_MARK}${line}`)].join('\n');
}

/** Expressions of which a sentence says what they should give, where the code does not have them already. */
function subjectsBeyond(code: string, claims: Claim[]): string[] {
  const squeezed = squeeze(code);
  const subjects = claims
    // In "`x.size` is 4. It should be 7." only the first sentence names it.
    .filter(({ role }, at) => role === 'expected' || (claims[at + 1]?.role === 'expected' && !claims[at + 1]?.subject))
    .flatMap(({ subject, outcome }) => [subject, outcome.kind === 'same' ? outcome.other : null])
    .flatMap((subject) => (subject && 'code' in subject ? [subject.code] : []));
  return [...new Set(subjects)].filter((subject) => {
    const own = squeeze(subject);
    const root = /[\w$]+/.exec(subject.replace(/^(?:await |new ){1,2}/, ''))?.[0] ?? '';
    if (!code.split(/[^\w$]+/).includes(root)) return false;
    if (isCall(subject)) return !squeezed.includes(own.replace(/\(\)$/, '(')) && !/^[\w$]+\(\)$/.test(own);
    if (own === root && !squeezed.includes(`${own}=`)) return false;
    return !squeezed.includes(`${own}(`) && !squeezed.includes(`${own}.`);
  });
}

function inlineCandidates(report: ReadReport, claims: Claim[], hasBlocks: boolean): Candidate[] {
  const inline = [...new Set(report.inline)].filter(
    (code) => isStatement(code) || !/^[\w$.]+\(\)$/.test(code) || code.includes('.'),
  );
  const code = inline.slice(0, 20).join('\n');
  if (!code || code.length > MAX_SNIPPET) return [];
  const placed = claims.map((claim) => ({ ...claim, distant: hasBlocks && !claim.subject }));
  const joined = inline.length > 1 && inline.some((one) => isStatement(one));
  return [{ code: [code, ...subjectsBeyond(code, claims)].join('\n'), role: null, claims: placed, joined }];
}

/** The report's blocks of input, and then the code spans that are no name and no result. */
function inputsOf({ documents, mentions }: ReadReport): Candidate['inputs'] {
  const blocks = documents.filter(({ text }) => text.length <= MAX_SNIPPET).map(({ text }) => text);
  const spans = mentions
    .map(({ text }) => text.replace(/^(['"])(.*)\1$/, '$2'))
    .filter((text) => !/^[\w$.]*(?:\(.*\))?$/.test(text) && !blocks.includes(text));
  return [
    ...blocks.slice(0, MAX_INPUTS).map((text) => ({ text, isBlock: true })),
    ...[...new Set(spans)].slice(0, 2 * MAX_INPUTS).map((text) => ({ text, isBlock: false })),
  ];
}

/** In the order in which to try them: the code blocks, the inline code, and last a call that is only described. */
export function snippetCandidates(
  report: ReadReport,
  language: ReproduceLanguage,
  usualCalls: string[] = [],
): Candidate[] {
  const claims = claimsOf(report);
  const syntax = { ...language, codeOf: (snippet: Snippet) => codeOf(snippet, language) };
  const blocks = blockCandidates(report, syntax).map((pasted) => {
    const candidate = withValueTexts(pasted, (text) => language.plainOutput?.(text, pasted.code) ?? text);
    const near = candidate.claims.filter(({ distant }) => !distant);
    return { ...candidate, code: [candidate.code, ...subjectsBeyond(candidate.code, near)].join('\n\n') };
  });
  const inputs = inputsOf(report);
  const written = [...blocks, ...inlineCandidates(report, claims, blocks.length > 0)].map((candidate) => ({
    ...candidate,
    withFiles: withInputFiles(candidate.code, report.documents, language),
    inputs,
  }));
  // In a language that is compiled, each guess costs a build, and a name by itself is seldom enough.
  const guesses = language.interpreter
    ? documentCalls({ ...report, claims }, usualCalls)
    : documentCalls(
        { ...report, claims, title: '' },
        blocks.length > 0 ? [] : usualCalls.filter((name) => name.includes('.')),
      );
  return [...written, ...describedCalls({ ...report, claims }), ...guesses];
}
