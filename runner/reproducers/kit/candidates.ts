import type { Claim, Role } from '@/runner/bug-report/claim';
import type { ReadReport, Snippet } from '@/runner/bug-report/read-report';
import { CONTEXT_ENDS } from '@/runner/ecosystems/kit/reproduce/comments';
import { inAnyNotation } from '@/runner/bug-report/notation';

/** Past these a snippet is a dump and not an example. They also bound the work that a report can cause. */
export const MAX_SNIPPET = 16_000;
const MAX_SNIPPETS = 8;
const MAX_CLAIMS = 200;
const MAX_PROPERTIES = 30;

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
  /** Its function or its input is a guess, so even a result that was reported, such as `false`, may be chance. */
  guessed?: boolean;
  /** The same code with the files that it names written first, for when it turns out to read them. */
  withFiles?: string | null;
  /** Texts of the report that a name which it leaves undefined may stand for, likeliest first. */
  inputs?: { text: string; isBlock: boolean }[];
  /** Steps that were joined from sentences, without what those say to do between them. Its passing shows nothing. */
  joined?: boolean;
  /** Only mentioned in a sentence, and so perhaps meant for another repository, if this one cannot run it. */
  mentioned?: boolean;
}

const NEUTRAL_TAGS = /^(?:|text|txt|plain|plaintext|console|terminal|repl|code|sh|bash|zsh|shell|shell-session)$/;
const showsResults = (code: string) => /assert|^[>$]|\/\/|# /m.test(code) || inAnyNotation('showsResult', code);

export const squeeze = (code: string) => code.replace(/[\s;]/g, '').replaceAll('"', "'");

export const claimsOf = ({ claims, properties }: ReadReport) => [
  ...(claims.length > MAX_CLAIMS ? [...claims.slice(0, MAX_CLAIMS), ...claims.slice(-8)] : claims),
  ...properties.slice(0, MAX_PROPERTIES),
];

export interface BlockSyntax {
  /** What a Markdown fence calls it. */
  tags: readonly string[];
  /** Starts a comment. */
  comment: string;
  /** Null if the block has nothing to run. */
  codeOf(snippet: Snippet): string | null;
}

/** Each of the report's code blocks, alone and then after those before it. */
export function blockCandidates(report: ReadReport, { tags, comment, codeOf }: BlockSyntax): Candidate[] {
  const claims = claimsOf(report);
  const snippets = report.snippets
    .map((snippet, index) => ({ ...snippet, index }))
    .toSorted((a, b) => Number(b.answer) - Number(a.answer) || Number(a.fine ?? false) - Number(b.fine ?? false))
    .slice(0, MAX_SNIPPETS)
    .flatMap((snippet) => {
      const fits = snippet.text.length <= MAX_SNIPPET && (tags.includes(snippet.tag) || NEUTRAL_TAGS.test(snippet.tag));
      const code = fits && codeOf(snippet);
      return code ? [{ ...snippet, code }] : [];
    });

  return snippets.flatMap(({ code, role, index, answer }) => {
    const rivals = !answer && snippets.some((other) => other.index !== index && showsResults(other.code));
    const isLast = index === report.snippets.length - 1;
    const placed = claims.map((claim) => {
      const beside = claim.snippets === index + 1 && !(claim.source === 'label' && isLast);
      return { ...claim, distant: rivals && !beside && claim.source !== 'answer' };
    });
    const earlier = snippets
      .filter((other) => other.index < index || (other.answer && !answer))
      .toSorted((a, b) => Number(b.answer) - Number(a.answer) || a.index - b.index)
      .map((other) => other.code);
    const setUps = [[], ...(earlier.length > 1 ? [earlier.slice(0, 1)] : []), ...(earlier.length > 0 ? [earlier] : [])];
    return setUps.map((setUp) => ({
      code: setUp.length > 0 ? [...setUp, `${comment}${CONTEXT_ENDS}`, code].join('\n') : code,
      role,
      claims: placed,
    }));
  });
}

/** The candidate with the text of each reported value edited. */
export const withValueTexts = (candidate: Candidate, edit: (text: string) => string): Candidate => ({
  ...candidate,
  claims: candidate.claims.map(({ outcome, ...claim }) => ({
    ...claim,
    outcome: outcome.kind === 'value' ? { ...outcome, text: edit(outcome.text) } : outcome,
  })),
});
