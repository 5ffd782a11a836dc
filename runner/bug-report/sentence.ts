import { PART, type Outcome, type Role, type Statement, type Subject } from './claim';
import { Cursor } from './cursor';
import { describedAt, propertyAt } from './described';
import { NOTHING } from './notation';
import { isCall, type Token } from './tokens';
import * as words from './words';

const NUMBER = /[-+]?(?:(?:\d[\d_]{0,400}(?:\.\d{1,400})?|\.\d{1,400})(?:e[-+]?\d{1,9})?n?|infinity|inf)/;
const CONSTANT = new RegExp(`^(?:${NUMBER.source}|true|false|${NOTHING})$`, 'i');
const VERSION = /^v?\d{1,5}\.(?:x|\d{1,5}\.[\dx]{1,5})$/;
const PAST = /ed$|^(?:was|were|gave|got|came|saw|output|result|read)$/;
/** What may follow a value and make it the expected one. */
const APPROVAL =
  /^(?:, )?(?:(?:and )?(?:which|that) )?(?:(?:is|was|would be|seems) (?:what (?:i|we)|(?:the )?(?:expected|correct|right))|\( (?:expected|correct) \)|should (?:be|have been) (?:returned|printed|logged|the (?:result|output)))/;
/** "Null or undefined" leaves the choice open. */
const ALTERNATIVE = new RegExp(`^or (?:#|an? |${NOTHING}|false|throw|raise)`);

/** A negated "should" or "why" in a question asks for what follows: "Shouldn't it be 3?", "Why is it not 3?" */
const NEGATIVE_QUESTION =
  /^(?:(?:should|must|ought)(?:n't| (?:\S+ ){1,3}not)|why (?:[a-z]+n't|not|[a-z]+ (?:it|this|that) not)) /;
const ASKS_FOR = /^(?:(?:ha(?:s|ve)|meant) to|(?:would|i'd|we'd) like) /;
/** A complaint that names what is missing: "it is not returning null". */
const FALLS_SHORT = /^(?:(?:(?:is|are) not|isn't|aren't) (?:returning|giving)|fails to (?:return|give)) /;
/** As in "the right answer" and "the correct slug is". */
const NAMES_THE_RIGHT_ONE =
  /^\S+ (?:answer|result|value|output|one|is|would|:)(?: |$)|^(?:correct|right|proper) [a-z]+ (?:is|would be) #/;
/** As in "3 on 1.2.0". */
const ON_A_RELEASE = /^(?:on|in|with) (?:version )?v?\d{1,5}\.(?:x|\d{1,5}\.[\dx])/;

/** What follows is one of several results that would do. */
const HEDGE =
  /^(?:for (?:example|instance)|e\.g|something like|similar to|along the lines|roughly|approximately|such as)\b/;
/** What follows the subject of an expectation, as in "I expected `limit: 0` to turn it off", and not its value. */
const GOES_ON =
  /^(?:to|will|would|should|shouldn't|must|is|are|gets) (?!(?:have been |be )?(?:returned|printed|logged|output|shown|the|in)\b|(?:come|appear|show|stdout)\b)[a-z]/;
/** As in "it should print `&` escaped". */
const TREATED = /^(?!returned|printed|logged|expected|displayed|indeed)[a-z]{3,20}ed$/;

/** "Without arguments it prints 3" denies nothing of what follows, as "without an error" does. */
function onlyQualifies(here: Cursor): boolean {
  const [, denied] = /^(?:no|without) (?:an? |any )?([a-z]+)/.exec(here.ahead()) ?? [];
  if (!denied || /^longer$|error|exception/.test(denied)) return false;
  return ![words.THROWS, words.HANGS, words.RESULT_VERBS].some((list) => list.has(denied));
}

export interface Sentence {
  statements: Statement[];
  /** Its verdicts and counts. */
  properties?: Statement[];
  /** What a block right after the sentence would be, if the sentence leads up to one. */
  leadsTo: Role | null;
  /** Whether that block would be only an example. */
  hedged?: boolean;
  /** Its code spans and quotations that are no result: they may be inputs, or names. */
  mentions?: Token[];
  /** Whether it has nothing else. */
  bare?: boolean;
}

export interface SentenceContext {
  /** The role of a value that no word gives another. */
  role: Role;
  /** Whether the sentence may start with a value, as one does after a label or in a comment. */
  opens: boolean;
}

/** Reads one sentence from left to right, keeping track of what the next value would be. */
class SentenceReader {
  readonly statements: Statement[] = [];
  readonly properties: Statement[] = [];
  readonly mentions: Token[] = [];
  hedged = false;
  /** The role that cue words have given to the clause so far. */
  private cued: Role | null = null;
  /** Whether the clause has had its value. */
  private stated = false;
  private awaitsValue: boolean;
  private negated = false;
  /** As in "it wrongly returns true". */
  private calledWrong = false;
  /** Its "not" asks for what follows. */
  private asksByDenial = false;
  private subject: Subject | null = null;
  private noun: string | null = null;

  constructor(private readonly context: SentenceContext) {
    this.awaitsValue = context.opens;
  }

  private get role(): Role {
    return this.cued ?? this.context.role;
  }

  private cue(role: Role, awaitsValue: boolean, negated = false): void {
    [this.cued, this.awaitsValue, this.negated] = [role, awaitsValue, negated];
    [this.stated, this.calledWrong, this.hedged, this.noun] = [false, false, false, null];
  }

  private say(outcome: Outcome, role = this.role, subject = this.subject): void {
    this.statements.push({ role, outcome, subject, noun: this.noun, hedged: this.hedged });
    this.stated ||= outcome.kind !== 'value' || !outcome.loose;
  }

  /** Gives the number of tokens that it has used up. */
  read(token: Token, here: Cursor): number {
    this.hedged ||= this.role === 'expected' && !this.stated && HEDGE.test(here.ahead());
    if (token.kind === 'marked' && this.awaitsValue && here.list().length > 1) return this.readList(here);
    if (token.kind === 'marked') this.readMarked(token, here);
    else if (this.readShortfall(here)) return 1;
    else if (!this.readDescribed(here) && !this.readCue(here)) return this.readBare(here);
    return 1;
  }

  private readList(here: Cursor): number {
    const { items, length } = here.list();
    if (!this.negated) this.say({ kind: 'list', items });
    this.awaitsValue = false;
    return length;
  }

  private readMarked(token: Token, here: Cursor): void {
    const { text } = token;
    const said = this.statements.length;
    const opensExpectation = words.EXPECTS.has(here.word(-1)) || (here.at === 0 && this.role === 'expected');
    if (opensExpectation && GOES_ON.test(here.ahead(1))) this.awaitsValue = false;
    if (this.awaitsValue && this.role === 'expected' && TREATED.test(here.word(1))) this.noun = PART;
    const next = here.word(1);
    const acts = next === 'to' || [words.MODALS, words.RESULT_VERBS, words.THROWS].some((verbs) => verbs.has(next));
    const isName = /^[\w$]{1,80}(?:\.[\w$]{1,80}){0,8}(?:\(\))?$/.test(text) && !CONSTANT.test(text);
    const isSubject = isName ? acts || words.COPULAS.has(next) : isCall(text) && (acts || !this.awaitsValue);
    if (APPROVAL.test(here.ahead(1)) || (this.awaitsValue && !isSubject)) this.readValue(text, false, here.ahead(1));
    else if (this.role === 'cited' && !isSubject && ON_A_RELEASE.test(here.ahead(1)))
      this.say({ kind: 'value', text, loose: false }, 'cited');
    else if (isSubject && !(isName && this.subject)) this.subject = { code: text };
    else if (/^(?:is|was) (?:returned|printed|logged)/.test(here.ahead(1))) this.readValue(text, false, '');
    else if (this.role === 'actual' && !this.negated && words.ERROR_NAME.exec(text.slice(0, 80))?.index === 0)
      this.readValue(text, false, '');
    if (this.statements.length === said) this.mentions.push(token);
    this.hedged &&= !isSubject;
    this.awaitsValue = false;
  }

  private readValue(text: string, loose: boolean, after: string): void {
    const error = words.ERROR_NAME.exec(text.slice(0, 80));
    const place = words.PLACES.get(/^(?:for|in|on|from) the (\w+)/.exec(after)?.[1] ?? '');
    const subject = place === undefined ? this.subject : { place };
    const opposite = words.OPPOSITES.get(text);
    const value = { kind: 'value', text, loose } as const;
    if (error?.index === 0 && !loose) this.say({ kind: 'error', name: error[0], message: null });
    else if (APPROVAL.test(after)) this.say(value, 'expected', subject);
    else if (!this.negated && !this.calledWrong && !ALTERNATIVE.test(after)) this.say(value, this.role, subject);
    else if (this.calledWrong || (this.negated && this.role === 'expected')) {
      this.say(value, 'actual', subject);
      if (opposite) this.say({ ...value, text: opposite }, 'expected', subject);
    }
  }

  private readShortfall(here: Cursor): boolean {
    if (!FALLS_SHORT.test(here.ahead())) return false;
    this.cue('expected', false);
    this.asksByDenial = true;
    return true;
  }

  private readDescribed(here: Cursor): boolean {
    const isExpected = this.role === 'expected';
    const clause = { isExpected, negated: this.negated, awaitsValue: this.awaitsValue };
    const property = propertyAt(here, clause);
    // To say that nothing is thrown is to ask for an error.
    const role = property?.kind === 'verdict' ? 'expected' : this.role;
    if (property) this.properties.push({ role, outcome: property, subject: this.subject, noun: null });
    const outcome = describedAt(here, clause);
    if (outcome) this.say(outcome, isExpected && outcome.kind !== 'hang' ? 'expected' : 'actual');
    if (outcome || words.THROWS.has(here.word())) this.awaitsValue = false;
    return outcome !== null;
  }

  /** "A instead of B": B is the other of what was got and what was wanted. */
  private readContrast(here: Cursor): boolean {
    const pair = `${here.word(-1)} ${here.word()}`;
    if (!/^(?:instead of|place of|rather than)$/.test(pair) && !(this.stated && /^(?:,|and|\() not$/.test(pair)))
      return false;
    const [isExpected, stated] = [(this.statements.at(-1)?.role ?? this.role) === 'expected', this.stated];
    this.cue(isExpected ? 'actual' : 'expected', true);
    // With no value before it, "a byte unit rather than `Mibit`" contrasts parts of something.
    if (!stated && here.at > 1) this.noun = PART;
    return true;
  }

  /** Words that say whose result comes next. */
  private readCue(here: Cursor): boolean {
    const [before, word, next] = [here.word(-1), here.word(), here.word(1)];
    const isExpecting = this.cued === 'expected' && !this.stated;
    if (this.readContrast(here)) return true;
    if (words.EXPECTS.has(word) && before !== 'as') this.cue('expected', true, words.NEGATIONS.has(before));
    else if (here.isInQuestion() && NEGATIVE_QUESTION.test(here.ahead())) {
      this.cue('expected', word === 'why');
      this.asksByDenial = true;
    } else if (this.asksByDenial && (words.NEGATIONS.has(word) || word.endsWith("n't"))) return true;
    else if (words.MODALS.has(word) || ASKS_FOR.test(here.ahead())) {
      this.cue('expected', false, word.endsWith("n't"));
    } else if (isExpecting && word === 'like' && /^(?:would|i'd|we'd)$/.test(before)) {
      this.awaitsValue = true;
    } else if (words.RIGHT.has(word) && NAMES_THE_RIGHT_ONE.test(here.ahead())) {
      this.cue('expected', next === ':');
    } else if (`${word} ${next}` === 'used to' || words.FORMERLY.has(word)) {
      if (!isExpecting) this.cue('former', next === ':');
    } else if (words.AUTHORITIES.has(word) || (VERSION.test(word) && !(this.awaitsValue && before !== 'in'))) {
      if (!isExpecting) this.cue('cited', next === ':');
    } else if ((words.TURNS.has(word) && !here.isGlued()) || (word === 'instead' && here.at === 0 && next !== 'of')) {
      // "It should not throw but return null" goes on expecting.
      if (isExpecting && (this.negated || word === 'now')) this.negated = false;
      else this.cue('actual', false);
    } else if (isExpecting && (word === ':' ? !this.awaitsValue : /^(?:namely|i\.e)$/.test(word))) {
      [this.awaitsValue, this.noun] = [true, word === ':' && here.at > 1 ? PART : null];
    } else if (/^(?:incorrectly|wrongly|erroneously)$/.test(word)) this.calledWrong = true;
    else if (words.NEGATIONS.has(word)) this.negated ||= isExpecting || this.awaitsValue || !onlyQualifies(here);
    else if (words.RESULT_VERBS.has(word) || words.COPULAS.has(word)) this.readVerb(here);
    else return false;
    return true;
  }

  private readVerb(here: Cursor): void {
    const word = here.word();
    const hadValue = this.stated && this.statements.at(-1)?.outcome.kind === 'value';
    if ((word.startsWith('actual') && !words.MODALS.has(here.word(-1))) || (hadValue && !this.awaitsValue)) {
      this.cue(/^was \S+ (?:in|on|before)\b/.test(here.ahead()) ? 'cited' : 'actual', true);
    }
    // "A blank before the comma gives…" is not about the past.
    if (this.cued === 'former' && !this.awaitsValue && here.word(-1) !== 'to' && !PAST.test(word)) this.cued = 'actual';
    if (this.noun !== PART) this.noun = words.COPULAS.has(word) ? here.noun() : null;
    this.awaitsValue = true;
  }

  private readBare(here: Cursor): number {
    const word = here.word();
    const place = words.PLACE_NOUNS.has(here.word(1)) ? words.PLACES.get(word) : undefined;
    const empty = word === 'empty' && this.awaitsValue ? words.EMPTY.get(here.word(1)) : undefined;
    if (/^(?:and|, (?:and|it|just)) (?!throw|crash|raise)/.test(here.ahead())) this.negated = false;
    if ((words.FILLERS.has(word) || words.WHOLE.has(word)) && !here.isGlued()) return 1;
    const awaitedValue = this.awaitsValue;
    this.awaitsValue = false;
    if (place !== undefined) this.subject = this.statements.at(-1)?.outcome.kind === 'same' ? this.subject : { place };
    else if (empty) this.readValue(empty, false, here.ahead(2));
    else if (
      this.role === 'expected' &&
      /^[a-z]+ (?:to|as|into) #(?! to)/.test(here.ahead()) &&
      !words.BOUNDARIES.has(word)
    ) {
      // "Parsed as" leads to the result, but "escaped as" to a piece of it.
      [this.awaitsValue, this.noun] = [true, words.CONVERSIONS.test(word) ? this.noun : PART];
      return 2;
    } else if (awaitedValue || (CONSTANT.test(word) && APPROVAL.test(here.ahead(1))))
      return this.readWords(here, awaitedValue ? here.valueLength(CONSTANT.test(word)) : 1);
    return 1;
  }

  private readWords(here: Cursor, length: number): number {
    const text = here.verbatim(length);
    const isClause = /#| (?:to|is|was|must)\b/.test(here.ahead().split(' ').slice(0, length).join(' '));
    // Words before a colon at the end are the caption of what follows: "Expected YAML:".
    if (length === 0 || isClause || text.endsWith(':') || (words.BOUNDARIES.has(here.word()) && !here.isGlued()))
      return 1;
    this.readValue(text, !CONSTANT.test(text), here.ahead(length));
    return CONSTANT.test(text) || !/\s/.test(text) ? length : 1;
  }

  leadsTo(last: string): Role | null {
    if (this.awaitsValue) return this.role;
    if (this.stated || this.negated) return null;
    return this.cued === 'expected' && last !== ':' ? null : this.cued;
  }
}

export function readSentence(text: string, tokens: Token[], context: SentenceContext): Sentence {
  const reader = new SentenceReader(context);
  for (let at = 0, token = tokens[0]; token; token = tokens[at]) at += reader.read(token, new Cursor(text, tokens, at));
  const { statements, properties, hedged, mentions } = reader;
  const bare = tokens.every(({ kind, text: word }) => kind !== 'word' || /^(?:input|example|e\.g)$/.test(word));
  return { statements, properties, leadsTo: reader.leadsTo(tokens.at(-1)?.text ?? ''), hedged, mentions, bare };
}
