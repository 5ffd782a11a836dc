import { CONTEXT_ENDS } from '@/runner/ecosystems/kit/reproduce/comments';
import { describedCalls } from '../snippet/described-call';
import type { ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { isStatement } from '@/runner/bug-report/blocks';
import type { Claim, Role } from '@/runner/bug-report/claim';
import type { ReadReport, Snippet } from '@/runner/bug-report/read-report';
import { isCall } from '@/runner/bug-report/tokens';
import { codeOfTranscript } from './transcript';

/** Past these a snippet is a dump and not an example. They also bound the work that a report can cause. */
const MAX_SNIPPET = 16_000;
const MAX_SNIPPETS = 8;
const MAX_CLAIMS = 200;

/** A claim is `distant` when it may be about another snippet. */
export type PlacedClaim = Claim & { distant: boolean };

/** Code that may show the bug, with what the report says about it. */
export interface Candidate {
  code: string;
  /** What the results in its comments are, if its heading says so. */
  role: Role | null;
  claims: PlacedClaim[];
  /** The reporter did not write it, so it counts only if it shows just what they saw. */
  inferred?: boolean;
  /** Steps that were joined from sentences, without what those say to do between them. Its passing shows nothing. */
  joined?: boolean;
}

const NEUTRAL_TAGS = /^(?:|text|txt|plain|plaintext|console|terminal|repl|code|sh|bash|zsh|shell|shell-session)$/;
const SHOWS_RESULTS = /console\.|print\(|assert|expect\(|^[>$]|\/\/|# /m;

export const squeeze = (code: string) => code.replace(/[\s;]/g, '').replaceAll('"', "'");

/** `node -e 'CODE'` is an example in that language, and so is a file that a session shows before it runs it. */
function codeInSession(text: string, { interpreter }: ReproduceLanguage): string | null {
  const [, program = '', rest = ''] =
    /^(?:[$%] )?(\S{1,40}) (?:--?[\w=-]{1,40} ){0,3}?(?:-[epc]|--eval|--print) (['"][^]*)$/m.exec(text) ?? [];
  if (!interpreter?.test(program)) return null;
  const quoted = /^'([^']*)'|^"((?:[^"\\]|\\[^])*)"/.exec(rest);
  return quoted ? (quoted[1] ?? quoted[2]?.replace(/\\(["\\$`])/g, '$1') ?? null) : null;
}

function codeOf({ tag, text }: Snippet, language: ReproduceLanguage): string | null {
  if (text.length > MAX_SNIPPET || !(language.tags.includes(tag) || NEUTRAL_TAGS.test(tag))) return null;
  const inSession = codeInSession(text, language);
  if (inSession) {
    const output = text
      .split('\n')
      .slice(inSession.split('\n').length + text.slice(0, text.indexOf(inSession.slice(0, 8))).split('\n').length - 1);
    return [inSession, ...output.map((line) => `${language.comment}|${line}`)].join('\n');
  }
  const transcript = codeOfTranscript(text, language);
  // Any line of words would pass for a command.
  return transcript ?? (language.interpreter || language.tags.includes(tag) ? text : null);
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

/** In the order in which to try them: each snippet, alone and then after those before it, the inline code, and last a call that is only described. */
export function candidatesOf(report: ReadReport, language: ReproduceLanguage): Candidate[] {
  const claims =
    report.claims.length > MAX_CLAIMS
      ? [...report.claims.slice(0, MAX_CLAIMS), ...report.claims.slice(-8)]
      : report.claims;
  const snippets = report.snippets
    .map((snippet, index) => ({ ...snippet, index }))
    .toSorted((a, b) => Number(b.answer) - Number(a.answer))
    .slice(0, MAX_SNIPPETS)
    .flatMap((snippet) => {
      const code = codeOf(snippet, language);
      return code ? [{ ...snippet, code }] : [];
    });

  const candidates: Candidate[] = snippets.flatMap(({ code, role, index, answer }) => {
    const rivals = !answer && snippets.some((other) => other.index !== index && SHOWS_RESULTS.test(other.code));
    const isLast = index === report.snippets.length - 1;
    const placed = claims.map((claim) => {
      const beside = claim.snippets === index + 1 && !(claim.source === 'label' && isLast);
      return { ...claim, distant: rivals && !beside && claim.source !== 'answer' };
    });
    const earlier = snippets
      .filter((other) => other.index < index || (other.answer && !answer))
      .map((other) => other.code);
    const setUps = [[], ...(earlier.length > 1 ? [earlier.slice(0, 1)] : []), ...(earlier.length > 0 ? [earlier] : [])];
    return setUps.map((setUp) => {
      const whole = setUp.length > 0 ? [...setUp, `${language.comment}${CONTEXT_ENDS}`, code].join('\n') : code;
      const beyond = language.interpreter
        ? subjectsBeyond(
            whole,
            placed.filter(({ distant }) => !distant),
          )
        : [];
      return { code: [whole, ...beyond].join('\n\n'), role, claims: placed };
    });
  });

  const inline = [...new Set(report.inline)].filter(
    (code) => isStatement(code) || !/^[\w$.]+\(\)$/.test(code) || code.includes('.'),
  );
  const code = inline.slice(0, 20).join('\n');
  if (language.interpreter && code && code.length <= MAX_SNIPPET) {
    const placed = claims.map((claim) => ({ ...claim, distant: snippets.length > 0 && !claim.subject }));
    const joined = inline.length > 2 && inline.some(isStatement);
    candidates.push({ code: [code, ...subjectsBeyond(code, claims)].join('\n'), role: null, claims: placed, joined });
  }
  if (language.interpreter) candidates.push(...describedCalls({ ...report, claims }));
  if (!language.interpreter && report.commands.length > 0) {
    const placed = claims.map((claim) => ({ ...claim, distant: report.snippets.length > 0 }));
    candidates.push({ code: report.commands.slice(0, 10).join('\n'), role: null, claims: placed });
  }
  return candidates;
}
