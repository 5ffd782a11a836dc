/** Decides how a text of the report is to be compared with a value: `12` may be a number, a string or a decimal. */
import { BOUNDARIES, FILLERS, WHOLE } from '@/runner/bug-report/words';
import type { Expectation, Observation, ProbePoint, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { withoutLayout } from '@/runner/ecosystems/kit/reproduce/source-text';
import { inAnyNotation, NOTHING } from '@/runner/bug-report/notation';
import { changesBlankLinesToo, changesLayout, dropsAnEnd } from './former-value';
import { ELLIPSIS, isExact, similarity, spellingsOf, withoutTrailingBlanks, type Spelling } from './match';

export interface ComparisonContext {
  point: ProbePoint;
  /** What the probe point gives now; null if it throws or is not reached. */
  value: Value | null;
  /** How the reporter spelled that, which is how they spell the expected value too. Empty if they did not. */
  spelling: Spelling[];
  literals: Observation['literals'];
}

const givesText = (producer: string) =>
  /^to_?(?:string|json)|seriali[sz]e|format|render|^join$/i.test(producer) || inAnyNotation('givesText', producer);

/** Whether a text looks like a printed object, collection or date. */
const isDisplayed = (text: string) =>
  /^[\w.: ]{0,60}(?:\(\d+\) )?[([{][^]*[)\]}]$|^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(text) ||
  inAnyNotation('printedObject', text);

const equals = (literal: string, view: 'value' | 'json' = 'value'): Expectation => ({ kind: 'equals', view, literal });
export const reads = (view: Extract<Expectation, { kind: 'reads' }>['view'], text: string): Expectation => {
  if (view === 'lines') return { kind: 'reads', view, text: withoutTrailingBlanks(text) };
  return { kind: 'reads', view, text: view === 'trimmed' ? text.trimEnd() : text };
};

/** Expects a value that a run gave. */
export function expectValue({ type, views }: Value): Expectation {
  if (type !== 'object') return equals(views.value);
  return views.text === undefined ? reads('shown', views.shown) : reads('text', views.text);
}

const writesOut = ({ kind, producer }: ProbePoint) => kind === 'print' && inAnyNotation('writesOut', producer);

/** People do not keep to the quotes and blanks with which a value is written out. */
function writtenOut(text: string, literal: Value | undefined, { producer }: ProbePoint): Expectation {
  if (literal?.type !== 'string') return reads('shown', text);
  if (!/^json/i.test(producer)) return reads('string', inAnyNotation('escapes', producer) ? text : literal.views.value);
  return reads('text', text.startsWith('"') ? text : JSON.stringify(literal.views.text));
}

/** With no value to go by, takes the reading that the most kinds of value could meet. */
function withoutValue(text: string, literal: Value | undefined, point: ProbePoint): Expectation | null {
  const isText = givesText(point.producer);
  if (writesOut(point)) return writtenOut(text, literal, point);
  if (!literal) {
    if (isDisplayed(text) && !isText) return reads('shown', text);
    // A document or a field may be what goes into the call, or a part of its result, as well as that result itself.
    if (!isText && point.kind !== 'print' && /[\n{}[\]<>='"]|\w: /.test(text)) return null;
    // A code span cannot show a last newline, and nothing tells how true to its layout a block is.
    return text.includes('\n') ? { kind: 'reads', view: 'shown', text, ofString: true } : reads('trimmed', text);
  }
  if (literal.type === 'string') return reads('text', literal.views.text ?? '');
  if (isText) return reads(literal.type === 'collection' ? 'shown' : 'text', text);
  return literal.type === 'number' ? reads('number', text) : equals(text);
}

function forString(
  text: string,
  literal: Value | undefined,
  now: string,
  { spelling, point }: ComparisonContext,
): Expectation | null {
  // Markup is laid out as its writer likes. So is any text whose writer has not kept to the layout of the actual one.
  const isMarkup = /^\s*<\w[^]*>\s*$/.test(text) && /^\s*<\w/.test(now);
  if (!literal && (isMarkup || spelling.includes('reflowed') || changesLayout(text, withoutTrailingBlanks(now)))) {
    if (withoutLayout(text) !== withoutLayout(now)) return { kind: 'reads', view: 'shown', text, ofString: true };
    if (isMarkup && !spelling.includes('raw')) return null;
    // Whoever retypes a block to correct one place in it drops a blank line elsewhere without meaning to.
    if (changesBlankLinesToo(withoutTrailingBlanks(text), withoutTrailingBlanks(now)))
      return { kind: 'reads', view: 'lines', text: withoutTrailingBlanks(text), skipsBlankLines: true };
  }
  // Someone who left the indentation out of what they saw left it out of what they want, too.
  const indent =
    spelling.includes('roughly') && !spelling.includes('raw') && text === text.trimStart() ? /^\s*/.exec(now)?.[0] : '';
  const mayEndInNewline = now !== now.trimEnd() || now === '' || text.includes('\n');
  const verbatim = reads(mayEndInNewline ? 'trimmed' : 'string', indent + text);
  if (writesOut(point) && !/^\s*[[{(]/.test(now) && !spelling.includes('literal'))
    return writtenOut(text, literal, point);
  if (literal?.type === 'string') {
    const hasQuotes = /^(['"])[^]*\1$/.test(now) && now[0] === text[0];
    const isPrinted = spelling.length > 0 ? !spelling.includes('literal') : point.kind === 'print';
    if (hasQuotes && isPrinted) return verbatim;
    const content = literal.views.text ?? '';
    const missesNewline = isPrinted && now.endsWith('\n') && !content.endsWith('\n') && content !== now.trimEnd();
    return missesNewline ? reads('trimmed', content) : equals(text);
  }
  if (literal?.type === 'collection') {
    if (!/^\s*[[{(]/.test(now)) return equals(text);
    return withoutLayout(now) === withoutLayout(text) || spelling.includes('raw') ? verbatim : reads('shown', text);
  }
  return literal ? reads('text', text) : verbatim;
}

function forObject(text: string, literal: Value | undefined, value: Value, spelling: Spelling[]): Expectation | null {
  const hasText = value.views.text !== undefined;
  if (!literal) {
    if (hasText && (spelling.includes('raw') || !isDisplayed(text))) return reads('trimmed', text);
    return isDisplayed(text) || similarity(text, value.views.shown) > 0.5 ? reads('shown', text) : null;
  }
  if (literal.type === 'collection' || literal.type === 'object') {
    if (spelling.includes('literal')) return equals(text);
    if (spelling.includes('json')) return equals(text, 'json');
    if (hasText) return isDisplayed(value.views.text ?? '') ? reads('text', text) : null;
    // An instance that has none of these fields keeps them in some other form.
    const isElsewhere = literal.parts?.[0] && !literal.parts.some(({ key }) => key && value.views.value.includes(key));
    if (value.type === 'object' && isElsewhere) return null;
    // What holds a function cannot be copied, and a special collection is not the literal that someone writes for it.
    if (inAnyNotation('holdsFunction', value.views.shown)) return { kind: 'equals', view: 'typed', literal: text };
    return literal.type === 'collection' && inAnyNotation('specialCollection', value.views.shown) ? null : equals(text);
  }
  if (literal.type === 'constant') return spelling.length > 0 || !/^(?:true|false)$/i.test(text) ? equals(text) : null;
  const content = literal.type === 'string' ? (literal.views.text ?? '') : text;
  if (hasText) return reads('text', content);
  if (similarity(content, value.views.shown) > 0.5 && value.type === 'object') return reads('shown', content);
  // A number beside an array may be its length, or one of its items.
  return spelling.length > 0 ? equals(text) : null;
}

/** The check that a text makes of a value which it is known to spell. */
export function expectSpelled(text: string, value: Value, literals: Observation['literals']): Expectation | null {
  const [way] = spellingsOf(text, value, literals);
  if (!way || (!isExact(way) && ELLIPSIS.test(text))) return null;
  return way === 'literal' ? equals(text) : way === 'json' ? equals(text, 'json') : expectValue(value);
}

/** A bracket or a quote that is left open is a slip of the pen. */
function isUnbalanced(text: string): boolean {
  const count = (marks: RegExp) => text.match(marks)?.length ?? 0;
  const opensQuote = /^['"]/.test(text) !== /['"]$/.test(text) && count(/['"]/g) % 2 === 1;
  return opensQuote || count(/[([{]/g) !== count(/[)\]}]/g);
}

/** Whether a text corrects some lines, or one word, of a longer one and leaves out the rest. */
function isExcerpt(text: string, now: string): boolean {
  const linesOf = (block: string) => block.trim().split(/\s*\n\s*/);
  const [wanted, lines] = [linesOf(text), linesOf(now)];
  if (lines.length > 1) {
    const corrects = (line: string) => !lines.includes(line) && lines.some((old) => similarity(line, old) > 0.5);
    const isShort = 2 * wanted.length <= lines.length && text.length < 0.6 * now.length;
    return (isShort || dropsAnEnd(wanted, lines)) && wanted.some(corrects);
  }
  const words = now.trim().split(/\s+/);
  const nearest = words.find((word) => similarity(text, word) > Math.max(0.3, similarity(text, now.trim())));
  if (/\s/.test(text) || nearest === undefined || nearest === text) return false;
  return words.every((word) => word === nearest || !text.toLowerCase().includes(word.toLowerCase()));
}

/** Whether a text, though it stands where the whole of a result would, looks like a part of one or like a mistake. */
export function isDoubtful(text: string, { value, literals }: ComparisonContext): boolean {
  const literal = literals.get(text);
  if (!literal && isUnbalanced(text) && value?.type !== 'string') return true;
  if (value?.type !== 'string' || (literal && literal.type !== 'string')) return false;
  const now = value.views.text ?? '';
  // Such as a quotation from the documentation.
  const isUnrelated = !literal && text.length > 40 && now.length > 0 && similarity(text, now) < 0.15;
  const isSlip = !literal && /^['"[{]|['"]$/.test(text) && isUnbalanced(text) && !isUnbalanced(now);
  return isUnrelated || isSlip || isExcerpt(literal?.views.text ?? text, now);
}

/** Null if the text cannot be meant as the whole of this value. */
export function expectText(text: string, context: ComparisonContext): Expectation | null {
  const { value, spelling, literals, point } = context;
  const literal = literals.get(text);
  if (!literal && ELLIPSIS.test(text) && !ELLIPSIS.test(value?.views.shown ?? '')) return null;
  if (!value) return withoutValue(text, literal, point);
  if (value.type === 'string') {
    const now = value.views.text ?? '';
    const isOneOfItsLines = now.trim().includes('\n') && !(literal?.views.text ?? text).includes('\n');
    const mayBeWhole = spelling.length > 0 || !isOneOfItsLines || similarity(text, now) > 0.7;
    return mayBeWhole && !text.includes(point.code) ? forString(text, literal, now, context) : null;
  }
  if (value.type === 'collection' || value.type === 'object') return forObject(text, literal, value, spelling);
  if (literal?.type === value.type) return equals(text);
  const isNothing = new RegExp(`^(?:${NOTHING})$`, 'i').test(value.views.value);
  return isNothing || (literal && spelling.length > 0) ? withoutValue(text, literal, point) : null;
}

const DESCRIBES = /^(?:is|no|errors?|works?|same|correct|valid|empty|nothing|unknown|see|above|below|something)$/;

/** Whether bare words are the value itself, like `8 MiB`, and not a description of it, like "rounded up". */
export function isSpelledOut(text: string, { value, spelling, literals }: ComparisonContext, code: string): boolean {
  if (literals.has(text)) return true;
  const now = value?.views.text ?? value?.views.shown ?? '';
  const known = `${code} ${now}`.toLowerCase();
  const words = text.toLowerCase().match(/\p{L}{2,}/gu) ?? [];
  const unknownWords = words.filter((word) =>
    word.length > 3 ? !known.includes(word) : !known.split(/\P{L}+/u).includes(word),
  );
  const isProse = (word: string) => DESCRIBES.test(word) || [BOUNDARIES, FILLERS, WHOLE].some((list) => list.has(word));
  if (unknownWords.some(isProse) || text.length < 2) return false;
  if (value)
    return (
      similarity(text, now) >= 0.4 || (spelling.includes('raw') && text.split(' ').length === now.split(' ').length)
    );
  return (
    unknownWords.length <= words.length / 2 &&
    (words.length > 0 || /\d/.test(text)) &&
    !(words.length === 1 && words[0] === text)
  );
}
