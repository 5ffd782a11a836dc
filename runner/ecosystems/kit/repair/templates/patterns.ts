/** Small changes to a regular expression, in the syntax that most languages share. */

export interface PatternChange {
  pattern: string;
  prior: number;
}

const TOKEN =
  /\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\.|\[\^?(?:\\.|[^\]\\])*\]|\((?:\?(?:P?<\w+>|<?[=!]|:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|[^]/g;
const CLASS_MEMBER = /(?:\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\.|[^])(?:-(?:\\u\w{4}|\\x\w\w|\\.|[^]))?/g;
const MAX_LENGTH = 400;

const isQuantifier = (token = '') => /^(?:[*+?]|\{\d)/.test(token);
const isAtom = (token = '') => token !== '' && !isQuantifier(token) && !/^[(|^$]|^\\[bB]/.test(token);
const escape = (character: string, special: RegExp) =>
  ({ '\n': '\\n', '\r': '\\r', '\t': '\\t' })[character] ?? (special.test(character) ? `\\${character}` : character);

/** What a pattern may have to let in: each mark that the reproducer's inputs hold, and the kinds of their other characters. */
function wantedBy(inputs: readonly string[]): string[] {
  const text = inputs.join('');
  const kinds = Object.entries({ '0-9': /\d/, 'A-Z': /[A-Z]/, 'a-z': /[a-z]/, '\\s': /\s/ }).filter(([, test]) =>
    test.test(text),
  );
  const marks = [...new Set(text.match(/[ -/:-@[-`{-~\n\r\t]/g))].slice(0, 10);
  return [...marks.map((mark) => escape(mark, /[\]\\^/-]/)), ...kinds.map(([kind]) => kind)];
}

function* classChanges(token: string, wanted: string[]): Generator<[string, number]> {
  const opening = token.startsWith('[^') ? '[^' : '[';
  const members: string[] = token.slice(opening.length, -1).match(CLASS_MEMBER) ?? [];
  for (const [at] of members.length > 1 ? members.entries() : []) {
    const rest = members.toSpliced(at, 1).join('');
    yield [opening === '[' && /^[\w;,:=@#&]$/.test(rest) ? rest : `${opening}${rest}]`, 0.4];
  }
  // Shutting out a character that the report happens to hold is the easiest way to fit the report alone.
  const prior = opening === '[' ? 0.3 : 0.15;
  for (const member of wanted.filter((one) => !members.includes(one))) {
    yield [`${opening}${members.toSpliced(members.at(-1) === '-' ? -1 : members.length, 0, member).join('')}]`, prior];
  }
}

function* quantifierChanges(token: string): Generator<[string, number]> {
  for (const other of ['*', '+', '?', '']) yield [other, token.length === 1 ? 0.35 : 0.1];
  yield [token.length > 1 && token.endsWith('?') ? token.slice(0, -1) : `${token}?`, 0.2];
  for (const { 0: digits, index } of token.matchAll(/\d+/g)) {
    for (const step of [1, -1])
      yield [token.slice(0, index) + Math.max(0, Number(digits) + step) + token.slice(index + digits.length), 0.2];
  }
  if (/^\{\d+\}$/.test(token))
    for (const range of [token.replace('}', ',}'), token.replace('{', '{1,')]) yield [range, 0.2];
}

export function* patternChanges(pattern: string, inputs: readonly string[]): Generator<PatternChange> {
  const tokens: string[] = pattern.length <= MAX_LENGTH ? (pattern.match(TOKEN) ?? []) : [];
  const wanted = wantedBy(inputs);
  const optional = wanted
    .filter((one) => !/^\w-\w$/.test(one))
    .map((one) => (one === '\\s' ? '\\s*' : `${escape(one.replace('\\-', '-'), /^[.*+?()[{|$]$/)}?`));
  for (const [at, token] of tokens.entries()) {
    const put = (text: string, prior: number, length = 1) => ({
      pattern: tokens.toSpliced(at, length, text).join(''),
      prior,
    });
    const quantified = isQuantifier(tokens[at + 1]);
    // The letters of a word are not changed one by one.
    const inWord = /^\w$/.test(token) && [tokens[at - 1], tokens[at + 1]].some((next) => /^\w$/.test(next ?? ''));
    if (isQuantifier(token)) for (const [text, prior] of quantifierChanges(token)) yield put(text, prior);
    else if (token.length > 2 && token.startsWith('['))
      for (const [text, prior] of classChanges(token, wanted)) yield put(text, prior);
    else if (/^\\[wds]$/.test(token)) for (const member of wanted) yield put(`[${token}${member}]`, 0.15);
    else if (token === '.') for (const text of ['\\.', '[\\s\\S]']) yield put(text, 0.4);
    else if (/^[$^]$|^\\b$/.test(token)) yield put('', 0.2);
    if (inWord) continue;
    if (isAtom(token) && !quantified) for (const quantifier of '?+*') yield put(token + quantifier, 0.2);
    if (isAtom(token) && token !== ')') yield put('', 0.08, quantified ? 2 : 1);
    if (!isQuantifier(token) && token !== '^' && token !== '|')
      for (const text of optional) yield put(text + token, at < 3 ? 0.15 : 0.08);
  }
  if (tokens.length === 0) return;
  const whole = tokens.includes('|') ? `(?:${pattern})` : pattern;
  const [start, end] = [tokens[0] === '^' ? '' : '^', tokens.at(-1) === '$' ? '' : '$'];
  for (const text of [start + pattern, pattern + end, start + whole + end, `${pattern}\\b`, `\\b${pattern}`])
    yield { pattern: text, prior: 0.2 };
}
