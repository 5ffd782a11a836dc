/** Rewrites the assertions of Jest, Vitest, Chai, AVA and tape as those of node:assert, which needs no install. */
import { argumentsOf, calleeOf, partsOf, type SyntaxNode } from '@/runner/syntax';

type Rewrite = (actual: string, expected: string, option?: string) => string;

const same: Rewrite = (a, b) => `strictEqual(${a}, ${b})`;
const alike: Rewrite = (a, b) => `deepStrictEqual(structuredClone(${a}), ${b})`;
const is =
  (literal: string): Rewrite =>
  (a) =>
    same(a, literal);
const holds =
  (condition: Rewrite): Rewrite =>
  (a, b, option) =>
    same(condition(a, b, option), 'true');
const throws: Rewrite = (a, b) =>
  `throws(${a}${b ? `, ${/^['"`]/.test(b) ? `(error) => error.message.includes(${b})` : b}` : ''})`;
const deep: Rewrite = (a, b) => (/^[[{]/.test(b) ? alike(a, b) : `deepStrictEqual(${a}, ${b})`);

const MATCHERS: [RegExp, Rewrite][] = [
  [/^(?:toEqual|toStrictEqual|eql|deep\.equals?|deepEqual|same|strictSame)$/, deep],
  [/^(?:toBe|equals?|eq|is|strictEqual)$/, same],
  [/^(?:toBeTruthy|ok|truthy|isOk)$/, holds((a) => `Boolean(${a})`)],
  [/^(?:toBeFalsy|notOk|falsy)$/, holds((a) => `!(${a})`)],
  [/^(?:true|isTrue)$/, is('true')],
  [/^(?:false|isFalse)$/, is('false')],
  [/^(?:toBeNull|null|isNull)$/, is('null')],
  [/^(?:toBeUndefined|undefined|isUndefined)$/, is('undefined')],
  [/^(?:toBeNaN|NaN)$/, is('NaN')],
  [/^toBeDefined$/, (a) => `notStrictEqual(${a}, undefined)`],
  [/^(?:toHaveLength|length|lengthOf)$/, (a, b) => same(`(${a}).length`, b)],
  [/^(?:toContain|contains?|includes?)$/, holds((a, b) => `(${a}).includes(${b})`)],
  [/^(?:toMatch|match|regex)$/, holds((a, b) => (b.startsWith('/') ? `${b}.test(${a})` : `(${a}).includes(${b})`))],
  [/^(?:toBeInstanceOf|instanceOf|instanceof)$/, holds((a, b) => `(${a}) instanceof ${b}`)],
  [/^(?:toBeGreaterThan|above)$/, holds((a, b) => `(${a}) > (${b})`)],
  [/^(?:toBeLessThan|below)$/, holds((a, b) => `(${a}) < (${b})`)],
  [/^toBeCloseTo$/, holds((a, b, digits = '2') => `Math.abs((${a}) - (${b})) < 10 ** -(${digits}) / 2`)],
  [/^(?:toThrow|toThrowError|throws?)$/, throws],
];

const OPPOSITES: Record<string, string> = {
  strictEqual: 'notStrictEqual',
  notStrictEqual: 'strictEqual',
  deepStrictEqual: 'notDeepStrictEqual',
};
const CHAI_FILLER = /^(?:to|be|been|that|and|have|has|an?)$/;

function rewrite(words: string[], actual: string, expected: string, option?: string): string | null {
  const matcher = words.filter((word) => !CHAI_FILLER.test(word) && !/^(?:not|resolves|rejects)$/.test(word)).join('.');
  const subject = words.includes('resolves') ? `await ${actual}` : actual;
  const call = MATCHERS.find(([pattern]) => pattern.test(matcher))?.[1](subject, expected, option);
  if (!call) return null;
  if (words.includes('rejects'))
    return call.startsWith('throws') ? `assert.rejects${call.slice('throws'.length)}` : null;
  if (!words.includes('not')) return `assert.${call}`;
  // The error itself says more than an assertion that there was one.
  return call.startsWith('throws')
    ? `(${actual})()`
    : `assert.${call.replace(/^\w+/, (name) => OPPOSITES[name] ?? name)}`;
}

/** The same assertion in node:assert's terms, or null if the expression is none or is one of those already. */
export function asNodeAssertion(expression: SyntaxNode, libraries: { chai: boolean; strict: boolean }): string | null {
  const isCall = expression.kind() === 'call_expression';
  const [first = '', second = ''] = partsOf(isCall ? expression.field('arguments') : null).map((node) => node.text());
  const words: string[] = [];
  let root = isCall ? expression.field('function') : expression;
  for (; root?.kind() === 'member_expression' && words[0] !== 'should'; root = root.field('object')) {
    words.unshift(root.field('property')?.text() ?? '');
  }
  if (!root) return null;
  if (words[0] === 'should') return rewrite(words.slice(1), root.text(), first);
  if (root.kind() === 'call_expression' && calleeOf(root) === 'expect') {
    return rewrite(words, argumentsOf(root)[0]?.text() ?? '', first, second || undefined);
  }
  const name = isCall ? root.text() : '';
  if (name === 'console' && words[0] === 'assert') return `assert.ok(${first})`;
  const isStricter =
    name === 'assert' && (libraries.chai || (libraries.strict && /^(?:deepE|e)qual$/.test(words[0] ?? '')));
  return name === 't' || isStricter ? rewrite(words, first, words[0] === 'throws' && name === 't' ? '' : second) : null;
}
