import type { Outcome, Role, Statement, Subject } from './claim';
import type { Token } from './tokens';
import * as words from './words';

/** No value and no remark that matters is longer than this many tokens, which keeps every look ahead bounded. */
const REACH = 12;
const CONSTANT =
  /^(?:[-+]?(?:\d[\d_]{0,400}(?:\.\d{1,400})?(?:e[-+]?\d{1,9})?n?|infinity|inf)|true|false|null|undefined|nan|none)$/i;
const VERSION = /^v?\d{1,5}\.(?:x|\d{1,5}\.[\dx]{1,5})$/;

export const isCall = (code: string) =>
  /^(?:await |new |\(){0,3}[\w$.]{1,200}[([]/.test(code) && /[)\]\w];?$/.test(code);

export interface Sentence {
  statements: Statement[];
  /** What a block right after the sentence would be, if the sentence leads up to one. */
  leadsTo: Role | null;
}

/** Reads one sentence from left to right, keeping track of what the next value would be. */
class SentenceReader {
  readonly statements: Statement[] = [];
  /** The role that cue words have given to the clause so far. */
  role: Role | null = null;
  private armed: boolean;
  private negated = false;
  private subject: Subject | null = null;
  private noun: string | null = null;

  constructor(
    private readonly text: string,
    private readonly tokens: Token[],
    private readonly opening: Role | null,
  ) {
    this.armed = opening !== null;
    for (let at = 0; at < tokens.length; at++) at += this.step(at);
  }

  private word(at: number): string {
    const token = this.tokens[at];
    return token && token.kind !== 'marked' ? token.text : '';
  }

  private ahead(at: number): string {
    return this.tokens
      .slice(at, at + REACH)
      .map((token) => (token.kind === 'marked' ? '#' : token.text))
      .join(' ');
  }

  private say(outcome: Outcome, role = this.role ?? this.opening ?? 'actual'): void {
    this.statements.push({ role, outcome, subject: this.subject, noun: this.noun });
  }

  /** Gives the number of further tokens that it has used up. */
  private step(at: number): number {
    const token = this.tokens[at];
    if (!token) return 0;
    if (token.kind === 'marked') this.readMarked(token, at);
    else if (!this.readCue(at) && !this.readRemark(at)) return this.readBare(token, at);
    return 0;
  }

  private readMarked(token: Token, at: number): void {
    const next = this.word(at + 1);
    const acts = words.MODALS.has(next) || words.RESULT_VERBS.has(next) || words.THROWS.has(next) || next === 'to';
    const isValue = this.armed && !(acts && (next === 'to' || isCall(token.text)));
    if (isValue || /^(?:is|was|would be|\() (?:the )?(?:expected|correct|right)\b/.test(this.ahead(at + 1))) {
      this.readValue(token.text, false, at + 1);
    } else if (isCall(token.text) && !token.text.endsWith('()'))
      [this.subject, this.noun] = [{ code: token.text }, null];
    else if (isCall(token.text) && /\(./.test(token.text.slice(0, -2))) this.subject = { code: token.text };
    else if (acts || words.COPULAS.has(next)) {
      if (/^[\w$]{1,80}(?:\.[\w$]{1,80}){0,8}(?:\(\))?$/.test(token.text)) this.subject ??= { code: token.text };
      this.noun = token.text;
    }
    this.armed = false;
  }

  private readValue(text: string, loose: boolean, next: number): void {
    const after = this.ahead(next);
    const approved =
      /^(?:, )?(?:\( |(?:and )?(?:which|that) )?(?:is|was|would be|seems)? ?(?:what (?:i|we)|(?:the )?(?:expected|correct|right)(?: \)|$| result| value| ,| but))/;
    const role =
      approved.test(after) && !after.startsWith(', expected') && !after.startsWith('expected') ? 'expected' : undefined;
    const error = words.ERROR_NAME.exec(text.slice(0, 80));
    if (error?.index === 0 && !loose) this.say({ kind: 'error', name: error[0], message: null });
    else if (this.negated) this.say({ kind: 'value', text, loose }, 'actual');
    // "null or undefined" leaves the choice open.
    else if (!/^or (?:#|an? |null|undefined|none|nan|false|throw|raise)/.test(after)) {
      this.say({ kind: 'value', text, loose }, this.role === 'expected' ? undefined : role);
    }
  }

  /** Words that say whose result comes next. */
  private readCue(at: number): boolean {
    const [before, word, next] = [this.word(at - 1), this.word(at), this.word(at + 1)];
    const last = this.statements.findLast((_, index) => index === this.statements.length - 1);
    const contrasts = (word === 'of' && before === 'instead') || (word === 'than' && before === 'rather');
    if (contrasts || (word === 'not' && last && [',', 'and', '('].includes(before))) {
      this.role = last?.role === 'expected' || (!last && this.role === 'expected') ? 'actual' : 'expected';
      // With no value before it, "a byte unit rather than `Mibit`" contrasts parts of something.
      if (at > 1 && last?.outcome.kind !== 'error' && (!last || (last.outcome.kind === 'value' && last.outcome.loose)))
        this.noun ??= 'part';
      [this.armed, this.negated] = [true, false];
    } else if (words.EXPECTS.has(word) && before !== 'as') {
      [this.role, this.armed, this.negated] = ['expected', true, words.NEGATIONS.has(before)];
    } else if (words.MODALS.has(word) && !(words.COPULAS.has(before) && !word.startsWith('s'))) {
      [this.role, this.armed, this.negated] = ['expected', next === ':', word.endsWith("n't")];
    } else if ((word === 'used' && next === 'to') || words.FORMERLY.has(word) || VERSION.test(word)) {
      if (this.armed && VERSION.test(word) && this.role === 'expected') return false;
      if (this.role !== 'expected' || last) [this.role, this.armed] = ['former', next === ':'];
    } else if (['but', 'however', 'whereas', 'now', 'currently', ';', 'yet'].includes(word)) {
      if (this.role !== 'expected' || last || word === 'but')
        [this.role, this.armed, this.negated] = [null, false, false];
    } else if (words.NEGATIONS.has(word)) this.negated = true;
    else if (words.RESULT_VERBS.has(word) || words.COPULAS.has(word)) this.readVerb(word, before);
    else return false;
    return true;
  }

  private readVerb(word: string, before: string): void {
    const stated = this.statements.at(-1)?.role === this.role;
    const infinitive = before === 'to' || before === 'and' || before === 'of' || words.MODALS.has(before);
    if (word.startsWith('actual') && !words.MODALS.has(before)) this.role = 'actual';
    else if (!this.role && this.statements.length > 0) this.role = 'actual';
    else if (stated && !infinitive && !this.armed) [this.role, this.negated] = ['actual', false];
    if (!words.COPULAS.has(word)) this.noun = null;
    this.armed = true;
  }

  /** Outcomes that are described and not spelled out. */
  private readRemark(at: number): boolean {
    const word = this.word(at);
    const ahead = this.ahead(at);
    const marked = this.tokens.slice(at + 1, at + 5).find((token) => token.kind === 'marked');
    const expected = (this.role ?? this.opening) === 'expected';
    if (words.THROWS.has(word) || (this.armed && /^[a-z]{1,60}(?:error|exception)(?::|$)/.test(word))) {
      const rest = this.tokens.slice(at, at + 6).map((token) => this.text.slice(token.start, token.end));
      const name = words.ERROR_NAME.exec(rest.join(' ').slice(0, 400))?.[0] ?? null;
      const vague = /^(?:fail|reject|crash|error)/.test(word) && !name && !/^errors?$/.test(word);
      if (!this.negated && !(expected && vague))
        this.say({ kind: 'error', name, message: null }, expected ? 'expected' : 'actual');
    } else if (words.HANGS.has(word) || /^(?:returns|finishes|ends|terminates|resolves)$/.test(word)) {
      this.say({ kind: 'hang' }, 'actual');
    } else if (words.CONTAINS.has(word) && expected && marked) {
      this.say({ kind: 'contains', text: marked.text, wanted: !this.negated });
    } else if (
      expected &&
      !this.negated &&
      /^(?:original|unchanged|untouched|round-?trip|input back|same \w+ back)/.test(ahead)
    ) {
      this.say({ kind: 'input' });
    } else if (expected && !this.negated && /^(?:same|identical)\b/.test(word)) {
      const place = ahead.split(' ').find((one) => Object.hasOwn(words.PLACES, one));
      const other =
        marked && isCall(marked.text) ? { code: marked.text } : place ? { place: words.PLACES[place] ?? 0 } : null;
      this.say(/\b(?:input|original|put in|passed)\b/.test(ahead) ? { kind: 'input' } : { kind: 'same', other });
    } else if (this.armed && word === 'empty' && Object.hasOwn(words.EMPTY, this.word(at + 1))) {
      this.readValue(words.EMPTY[this.word(at + 1)] ?? '', false, at + 2);
    } else return false;
    this.armed = false;
    return true;
  }

  private readBare(token: Token, at: number): number {
    const word = token.text;
    if (Object.hasOwn(words.PLACES, word) && words.PLACE_NOUNS.has(this.word(at + 1))) {
      if (this.statements.at(-1)?.outcome.kind !== 'same') this.subject = { place: words.PLACES[word] ?? 0 };
      [this.armed, this.noun] = [false, null];
      return 0;
    }
    if (words.WHOLE.has(word) && !this.armed) this.noun = null;
    if (words.FILLERS.has(word) || words.WHOLE.has(word)) return 0;
    let used = 0;
    if (this.armed) {
      const ends = (index: number) => words.BOUNDARIES.has(this.word(index)) && !this.isInsideValue(index);
      let end = at + 1;
      while (end < Math.min(this.tokens.length, at + REACH) && !ends(end)) end++;
      const text = this.text.slice(token.start, this.tokens[end - 1]?.end);
      const plain = this.tokens.slice(at, end).every((one) => one.kind !== 'marked' && !words.MODALS.has(one.text));
      if (plain && !words.BOUNDARIES.has(word) && !/ (?:to|is|was)(?: |$)/.test(text))
        this.readValue(text, !CONSTANT.test(text), end);
      if (CONSTANT.test(text)) used = end - at - 1;
    }
    if (token.kind === 'word' && !this.armed) this.noun = /ly$/.test(word) ? this.noun : word;
    else if (token.kind === 'word' && this.word(at + 1) === 'to') this.noun = word;
    this.armed = false;
    return used;
  }

  /** The comma of `1,000` or `a,b` has no blank after it. */
  private isInsideValue(at: number): boolean {
    return this.word(at) === ',' && this.tokens[at + 1]?.start === this.tokens[at]?.end;
  }

  get leadsTo(): Role | null {
    const last = this.statements.at(-1);
    const spelled = last?.outcome.kind === 'value' && !last.outcome.loose && last.role === (this.role ?? 'actual');
    if (this.armed) return this.role ?? this.opening ?? 'actual';
    if (spelled || this.negated) return null;
    return this.role === 'expected' && this.word(this.tokens.length - 1) !== ':' ? null : this.role;
  }
}

/** `opening` is the role of a value that starts the sentence, as one does after a label or in a comment. */
export function readSentence(text: string, tokens: Token[], opening: Role | null): Sentence {
  const { statements, leadsTo } = new SentenceReader(text, tokens, opening);
  return { statements, leadsTo };
}
