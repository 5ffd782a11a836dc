import type { Token } from './tokens';
import { BOUNDARIES, EXPECTS, FILLERS, MODALS, STOPS, WHOLE } from './words';

/** No value and no phrase that matters is longer than this many tokens, which keeps every look around bounded. */
const REACH = 12;

/** A token of a sentence, with its surroundings. */
export class Cursor {
  private readonly phrases: Record<number, string> = {};

  constructor(
    private readonly text: string,
    private readonly tokens: Token[],
    readonly at: number,
  ) {}

  /** The word or sign so many tokens on; empty for a marked token. */
  word(offset = 0): string {
    const token = this.tokens[this.at + offset];
    return token && token.kind !== 'marked' ? token.text : '';
  }

  /** The tokens from there on, with `#` for each marked one. */
  ahead(offset = 0): string {
    const next = () => this.tokens.slice(this.at + offset, this.at + offset + REACH);
    return (this.phrases[offset] ??= next()
      .map((token) => (token.kind === 'marked' ? '#' : token.text.slice(0, 80)))
      .join(' '));
  }

  /** The next so many tokens as they were written. */
  verbatim(count: number): string {
    const span = this.tokens.slice(this.at, this.at + count);
    return this.text.slice(span[0]?.start, span.at(-1)?.end);
  }

  /** The marked tokens of "`a`, `b` and then `c`", from here on, and how many tokens the list has. */
  list(): { items: string[]; length: number } {
    const [phrase = '#'] = /^#(?:(?: ,| and| then){1,3} #(?! (?:is|was|should|to|for)\b))+/.exec(this.ahead()) ?? [];
    const tokens = this.tokens.slice(this.at, this.at + phrase.split(' ').length);
    return { items: tokens.filter(({ kind }) => kind === 'marked').map(({ text }) => text), length: tokens.length };
  }

  isInQuestion(): boolean {
    return this.text.charAt(this.tokens.at(-1)?.end ?? 0) === '?';
  }

  nextMarked(within: number): Token | undefined {
    return this.tokens.slice(this.at + 1, this.at + 1 + within).find(({ kind }) => kind === 'marked');
  }

  /** Whether a token runs on into the next, as the first three of `a,b;c` do. */
  isGlued(offset = 0): boolean {
    const [token, next, after] = this.tokens.slice(this.at + offset, this.at + offset + 3);
    if (!next || next.start !== token?.end || next.kind === 'marked') return false;
    return token.kind === 'sign' || (after !== undefined && after.start === next.end && after.kind === 'word');
  }

  /** How many tokens a value of bare words that starts here has. */
  valueLength(isConstant: boolean): number {
    const isPause = (offset: number) => /^[,;:]$/.test(this.word(offset));
    const isListed = (offset: number) =>
      isPause(offset) && (this.isGlued(offset) || /^-?\d/.test(this.word(offset + 1)));
    if (isConstant && (this.at + 1 === this.tokens.length || (BOUNDARIES.has(this.word(1)) && !isListed(1)))) return 1;
    const ends = (offset: number) =>
      STOPS.has(this.word(offset)) ||
      (isPause(offset) &&
        (STOPS.has(this.word(offset + 1)) || /^(?:not|i|it|and|as|like)$/.test(this.word(offset + 1))));
    let length = 1;
    while (length < REACH && this.at + length < this.tokens.length && !ends(length)) length++;
    return length < REACH ? length : 0;
  }

  /** For a verb, what it speaks of: "unit" in "the unit ought to be". Null if that is the result as a whole. */
  noun(): string | null {
    for (const { kind, text } of this.tokens.slice(Math.max(0, this.at - REACH), this.at).reverse()) {
      if (kind === 'marked') return text;
      // "The value" is as often one inside the input.
      if (text === 'value' && /\bthe value (?:to|should|must|ought)/.test(this.ahead(-Math.min(this.at, 4))))
        return text;
      if (kind === 'sign' || WHOLE.has(text) || (BOUNDARIES.has(text) && !MODALS.has(text))) return null;
      if (!FILLERS.has(text) && !MODALS.has(text) && !EXPECTS.has(text) && !/ly$|^(?:has|used|correct|i'd)$/.test(text))
        return text;
    }
    return null;
  }
}
