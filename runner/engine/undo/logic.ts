/** Reads what some lines of code consist of, in any language, well enough to tell a slipped token from added logic. */
import { SLASH_COMMENTS } from '@/runner/ecosystems/kit/file-types';
import { without } from '../changes/without';

/** One thing that code does or names. Plain operators are none, since to change one adds nothing. */
export interface Fact {
  kind: 'condition' | 'refusal' | 'handler' | 'pattern' | 'call' | 'name' | 'string' | 'number';
  text: string;
}

export const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\\n])*`/;
const REGEX = /(?<=(?:^|[(,=:!&|?[]|\breturn)\s{0,8})\/(?![/*])(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+\/[a-z]*/;
const REST = /[\p{L}_$][\p{L}\d_$]*(?:\.[\p{L}_$][\p{L}\d_$]*)*\(?|\d[\w.]*|\?\?|\?\.|\?|&&|\|\|/u;
const tokenPattern = (comment: string) =>
  new RegExp(
    `(?<comment>${comment})|(?<pattern>\\br(?:${STRING.source})|${REGEX.source})|(?<string>${STRING.source})|${REST.source}`,
    'gu',
  );
const TOKENS = {
  slash: tokenPattern(String.raw`\/\/.*|\/\*.*?(?:\*\/|$)|^\s*\*(?: .*|\/|$)`),
  hash: tokenPattern(String.raw`(?<!\S)#.*`),
};
/** What a pattern matches, without how often. A group that is optional is a choice of its own. */
const ATOM = /\\.|\[(?:\\.|[^\]\\])*\]|\)\?|[^*+?()]/g;
/** A longer line is minified or data. */
const MAX_LINE = 2000;

const CONDITION = /^(?:if|elif|elsif|unless|case|when|and|or|&&|\|\||\?|\?\.)$/;
const REFUSAL = /^(?:throw|raise|panic|assert|die)$/;
const HANDLER = /^(?:catch|except|rescue|finally)$/;
const OPERATOR = /^(?:not|is|in|const|let|var)$/;

/** A string can hold logic too: the clauses of a query, and calls or pipes whose result is put into it. */
const CLAUSE = /\b(?:WHERE|AND|OR|HAVING|JOIN|LIMIT|DISTINCT)\b/g;
const SUBSTITUTION = /\{[^{}]*\}|\$\([^()]*\)/g;
/** Conditions are all alike, since one is easily written as another. */
const BRANCH: Fact = { kind: 'condition', text: '' };

function factsOfToken({ 0: token, groups = {} }: RegExpExecArray): Fact[] {
  if (groups.comment !== undefined) return [];
  if (groups.string) {
    const text = token.slice(1, -1);
    const clauses = (text.match(CLAUSE) ?? []).map(() => BRANCH);
    const calls = [...text.matchAll(SUBSTITUTION)].flatMap(([inner]) => inner.match(/\w+(?=\()|(?<=\| ?)\w+/g) ?? []);
    return [{ kind: 'string', text }, ...clauses, ...calls.map((name): Fact => ({ kind: 'call', text: name }))];
  }
  if (groups.pattern) {
    const body = token.replace(/^r?.|\{[\d,]+\}|.[a-z]*$/g, '');
    return (body.match(ATOM) ?? []).map((text) => ({ kind: 'pattern', text }));
  }
  const text = token.replace(/\($/, '');
  // It does what `||` does, and also tells a missing value from an empty one.
  if (text === '??') return [BRANCH, BRANCH];
  if (CONDITION.test(text)) return [BRANCH];
  if (REFUSAL.test(text)) return [{ kind: 'refusal', text }];
  if (HANDLER.test(text)) return [{ kind: 'handler', text }];
  if (OPERATOR.test(text)) return [];
  if (text === token) return [{ kind: /^\d/.test(text) ? 'number' : 'name', text }];
  const dot = text.lastIndexOf('.');
  const call: Fact = { kind: 'call', text: text.slice(dot + 1) };
  return dot < 0 ? [call] : [{ kind: 'name', text: text.slice(0, dot) }, call];
}

export function factsOf(file: string, lines: readonly string[]): Fact[] {
  const tokens = SLASH_COMMENTS.test(file) ? TOKENS.slash : TOKENS.hash;
  return lines.flatMap((line) => [...line.slice(0, MAX_LINE).trimEnd().matchAll(tokens)].flatMap(factsOfToken));
}

export const factsWithout = (facts: readonly Fact[], others: readonly Fact[]) =>
  without(facts, others, ({ kind, text }) => `${kind} ${text}`);

/** A change of code, as the facts that go and those that come in their place. */
export interface Exchange {
  gone: Fact[];
  come: Fact[];
}

export function exchangeOf(file: string, before: readonly string[], after: readonly string[]): Exchange {
  const [old, now] = [factsOf(file, without(before, after)), factsOf(file, without(after, before))];
  return { gone: factsWithout(old, now), come: factsWithout(now, old) };
}

/**
 * What the code that goes is, beside the code that comes. `slip`: other operators, values or variables in the same
 * logic. `rewrite`: other logic, and no less of it. `addition`: logic for which nothing comes.
 */
export type Difference = 'slip' | 'rewrite' | 'addition';

export function differenceOf({ gone, come }: Exchange): Difference {
  const among = (facts: Fact[], ...kinds: Fact['kind'][]) => facts.filter(({ kind }) => kinds.includes(kind)).length;
  const exceeds = (kind: Fact['kind'], ...standIns: Fact['kind'][]) =>
    among(gone, kind) > among(come, kind, ...standIns);
  const both = [...gone, ...come];
  if (both.every(({ kind, text }) => kind === 'number' && /^[01]$/.test(text))) return 'slip';
  const losesCalls = among(gone, 'call') > 0 && among(come, 'call', 'condition') === 0;
  if (come.length === 0 || losesCalls) return 'addition';
  if (exceeds('condition', 'call') || exceeds('refusal') || exceeds('handler') || exceeds('pattern', 'call'))
    return 'addition';
  const isOneForOne = gone.length === 0 || gone.length === come.length;
  return isOneForOne && among(both, 'name', 'string', 'number') === both.length ? 'slip' : 'rewrite';
}
