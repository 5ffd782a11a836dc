/** A compiled example's values are known by their text, and so are compared as text. */
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Expectation, Value } from '../capability';
import type { Dialect, Learned, TextCheck } from './dialect';

const NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const NOTHING = /^(?:nil|<nil>|null|None)$/;
const DISPLAYED = /^(?:&?\{|(?:map)?\[)[^]*[\]}]$/;

/** What a string or character literal holds. */
function contentOf(literal: string): string | null {
  const raw = /^`([^`]*)`$|^r#"([^]*)"#$|^r"([^"]*)"$|^'([^'\\]*)'$/.exec(literal);
  if (raw) return raw.slice(1).join('');
  if (!/^"[^]*"$/.test(literal)) return null;
  const asJson = literal.replace(/\\(?:u\{(\w{1,6})\}|x(\w\w)|U(\w{8})|([0'])|[^])/g, (escape, ...groups: string[]) => {
    if (groups[3]) return groups[3] === '0' ? '\\u0000' : "'";
    const code = parseInt(groups[0] ?? groups[1] ?? groups[2] ?? '', 16);
    return code <= 0x10ffff ? JSON.stringify(String.fromCodePoint(code)).slice(1, -1) : escape;
  });
  const content = parseJson(asJson.replaceAll('\n', '\\n').replaceAll('\t', '\\t'));
  return typeof content === 'string' ? content : null;
}

const stringValue = (text: string, shown: string): Value => ({
  type: 'string',
  views: { value: JSON.stringify(text), shown, text },
});

function scalarOf(text: string): Value | null {
  const value = text === '<nil>' ? 'nil' : text;
  const type = NUMBER.test(text) ? 'number' : NOTHING.test(text) || /^(?:true|false)$/.test(text) ? 'constant' : null;
  return type && { type, views: { value, shown: text, text } };
}

export function literalOf(text: string): Value | null {
  const content = contentOf(text);
  return content === null ? scalarOf(text) : stringValue(content, text);
}

function unwrapped(
  { wrappers }: Pick<Dialect, 'wrappers'>,
  shown: string,
): { before: string; inner: string; after: string } {
  const [before, after] = wrappers.find(([start, end]) => shown.startsWith(start) && shown.endsWith(end)) ?? [];
  if (before === undefined || after === undefined) return { before: '', inner: shown, after: '' };
  const inner = shown.slice(before.length, shown.length - after.length);
  const deeper = unwrapped({ wrappers }, inner.includes('\n') ? inner.trim().replace(/,$/, '') : inner);
  return { before: before + deeper.before, inner: deeper.inner, after: deeper.after + after };
}

const isText = (form: string) => /^(?:string|text|bytes)$/.test(form);

export function valueOf(dialect: Dialect, form: string, shown: string): Value {
  if (form === 'string' || form === 'bytes') return stringValue(shown, shown);
  const scalar = scalarOf(shown);
  if (scalar) return scalar;
  if (form === 'text' && !DISPLAYED.test(shown)) return stringValue(shown, shown);
  const { inner } = unwrapped(dialect, shown);
  const content = form === 'debug' ? contentOf(inner) : null;
  if (content !== null && inner === shown) return stringValue(content, shown);
  return { type: 'object', views: { value: shown, shown, text: content ?? inner } };
}

/** People write `vec![1, 2]` or `[]int{1, 2}` for what is printed as a plain list. */
const asPrinted = (text: string) => text.replace(/\bvec!\[/g, '[').replace(/^\[\]\w+\{([^{}]*)\}$/, '[$1]');

/** A path, a composite literal, a constructor and a method call: code has them, and few printed values do. */
const OF_SOURCE = [/\w::\w/, /[\w\]] ?\{/, /\bnew [A-Z]/, /\.[a-zA-Z]\w{0,80}\(/];

/** An expected value that is written as code would fail against the printed one even after a fix. */
export function canShow(text: string, value: Value | null): boolean {
  if (value?.type === 'string') return true;
  return value !== null && OF_SOURCE.every((mark) => !mark.test(asPrinted(text)) || mark.test(value.views.shown));
}

/** The ways in which the value that a text names may be printed, going by how the present one is. */
function printedForms(dialect: Dialect, texts: string[], isString: boolean, form: string, shown: string | null) {
  if (isText(form)) return texts;
  const now = shown === null || NOTHING.test(shown) ? null : unwrapped(dialect, shown);
  const mayBeWrapped = form === 'debug' || form.startsWith('many');
  const wrappers = now ? [[now.before, now.after]] : [['', ''], ...(mayBeWrapped ? dialect.wrappers : [])];
  return texts.flatMap((text) => {
    if (!isString && (unwrapped(dialect, text).inner !== text || /^(?:None$|Err\()/.test(text))) return [text];
    const quoted = now?.inner.startsWith("'") ? `'${text}'` : dialect.quote(text);
    const isQuoted = form === 'debug' && (now ? /^["']/.test(now.inner) : null);
    const inners = isQuoted ? [quoted] : isQuoted === null ? [text, quoted] : [text];
    return wrappers.flatMap(([before, after]) => inners.map((inner) => `${before}${inner}${after}`));
  });
}

/** 4 and 4.0 are one number, which a type prints in one of the two ways. */
function numberForms(text: string, shown: string | null): string[] {
  const whole = /^(-?\d+)(?:\.0+)?$/.exec(text)?.[1];
  if (!whole) return [text];
  return shown !== null && !shown.includes('.') ? [whole] : [text, whole, `${whole}.0`];
}

/** For the view `shown`. Languages differ in whether they print commas, and people in whether they write them. */
export const LAYOUT = String.raw`[\s'",]`;

export function textCheckOf(
  dialect: Dialect,
  expectation: Exclude<Expectation, { kind: 'throws' }>,
  form: string,
  { shown }: Learned,
): TextCheck {
  if (expectation.kind === 'contains')
    return { view: expectation.wanted ? 'contains' : 'lacks', texts: [expectation.text] };
  const check = (view: TextCheck['view'], texts: string[], isString: boolean): TextCheck => {
    const forms = printedForms(dialect, texts, isString, form, shown);
    const compared = view === 'shown' ? forms.map((text) => text.replace(new RegExp(LAYOUT, 'g'), '')) : forms;
    return { view, texts: [...new Set(compared)] };
  };
  if (expectation.kind === 'reads') {
    const { view, text } = expectation;
    if (view === 'number') return check('exact', numberForms(text, shown), false);
    // A value that is a string now may become none, which is not printed as it is written.
    if (view === 'text' && NOTHING.test(text) && isText(form))
      return check('exact', [text, ...dialect.nothing.filter((printed) => printed !== shown)], false);
    if (view === 'string' || view === 'text') return check('exact', [text], view === 'string');
    return check(view, [isText(form) ? text : asPrinted(text)], false);
  }
  const { literal } = expectation;
  const content = contentOf(literal);
  if (content !== null) return check('exact', [content], true);
  if (NOTHING.test(literal)) return check('exact', [...dialect.nothing], false);
  if (NUMBER.test(literal)) return check('exact', numberForms(literal, shown), false);
  return scalarOf(literal) ? check('exact', [literal], false) : check('shown', [asPrinted(literal)], false);
}
