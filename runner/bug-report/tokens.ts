export interface Token {
  /** `marked` stands out from the words around it: a code span, a quotation, a bracketed literal or a call. */
  kind: 'word' | 'marked' | 'sign';
  /** A word is in lower case; a code span has lost its backticks. */
  text: string;
  /** Whether the marks are part of `text`, as quotation marks are. */
  quoted: boolean;
  start: number;
  end: number;
}

const PAIRS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Where each bracket closes. One pass, so that a text of many open brackets costs no more than any other. */
function closingBrackets(text: string): Map<number, number> {
  const closing = new Map<number, number>();
  const open: number[] = [];
  let quote = '';
  for (let at = 0; at < text.length; at++) {
    const char = text.charAt(at);
    if (quote) {
      if (char === '\\') at++;
      else if (char === quote || char === '\n') quote = '';
    } else if (open.length > 0 && `'"`.includes(char) && /[\s([{,:=]/.test(text.charAt(at - 1))) quote = char;
    else if (char in PAIRS) open.push(at);
    else if (open.length > 0 && char === PAIRS[text.charAt(open.at(-1) ?? 0)]) closing.set(open.pop() ?? 0, at + 1);
  }
  return closing;
}

// Every repetition is bounded or stops at the next mark of its kind.
const SPAN = /``((?:[^`]|`(?!`)){1,2000})``|`([^`]{1,4000})`|<code>([^<]{1,2000})<\/code>/y;
const QUOTE =
  /b?(?:'(?:[^'\\\n]|\\.){0,2000}'|"(?:[^"\\\n]|\\.){0,2000}"|‘[^‘’\n]{0,2000}’|[“„][^“”„\n]{0,2000}[”“])(?!\w)/y;
const CALLEE = /(?:await )?(?:new )?[A-Za-z_$][\w$.]{0,100}(?=\()/y;
const MEMBER = /\.[A-Za-z_$][\w$]{0,100}/y;
const WORD = /[-+]?(?:(?<![\w.])\.(?=\d))?[\p{L}\p{N}_$]+(?:[-+.'’/:][\p{L}\p{N}_$]+){0,20}/uy;
const SIGN = /={1,3}>|-{1,2}>|\.{3}|\/\/|\S/uy;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function tokenize(text: string): Token[] {
  const closing = closingBrackets(text);
  const endOfChain = (from: number) => {
    for (let end = from; ;) {
      const next = closing.get(end) ?? end + (matchAt(MEMBER, text, end)?.[0].length ?? 0);
      if (next === end) return end;
      end = next;
    }
  };
  const read = (start: number): Token => {
    const token = (kind: Token['kind'], end: number, own = text.slice(start, end), quoted = false) => {
      return { kind, text: own, quoted, start, end };
    };
    const span = matchAt(SPAN, text, start);
    if (span) return token('marked', start + span[0].length, span[1]?.trim() ?? span[2] ?? span[3]);
    const quote = matchAt(QUOTE, text, start)?.[0];
    if (quote) {
      const straight = /^[‘“„]/.test(quote) ? JSON.stringify(quote.slice(1, -1)) : quote;
      return token('marked', start + quote.length, straight, true);
    }
    const callee = matchAt(CALLEE, text, start)?.[0];
    const opens = start + (callee?.length ?? 0);
    const isLink = text.charAt(start) === '[' && text.charAt(closing.get(start) ?? -1) === '(';
    if (closing.has(opens) && (callee || text.charAt(start) !== '(') && !isLink)
      return token('marked', endOfChain(opens));
    const word = matchAt(WORD, text, start)?.[0];
    if (word) return token('word', start + word.length, word.toLowerCase().replaceAll('’', "'"));
    return token('sign', start + (matchAt(SIGN, text, start)?.[0].length ?? 1));
  };

  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const token = /\s/.test(text.charAt(at)) ? null : read(at);
    // Asterisks only make words bold.
    if (token && token.text !== '*') tokens.push(token);
    at = token?.end ?? at + 1;
  }
  return tokens;
}

export function splitSentences(tokens: Token[]): Token[][] {
  const sentences: Token[][] = [[]];
  tokens.forEach((token, index) => {
    const ends = token.kind === 'sign' && '.!?'.includes(token.text) && tokens[index + 1]?.start !== token.end;
    if (ends && !/^(?:e\.g|i\.e|vs)$/.test(tokens[index - 1]?.text ?? '')) sentences.push([]);
    else sentences.at(-1)?.push(token);
  });
  return sentences.filter((sentence) => sentence.length > 0);
}

/** Whether a marked text is an expression that calls or indexes something. */
export const isCall = (code: string) =>
  /^(?:await |new |\(){0,3}[\w$.]{1,200}[([]/.test(code) && /[)\]\w];?$/.test(code);
