import type { Outcome, Role, Statement } from './claim';
import { readLabel } from './labels';
import { inAnyNotation, NOTATIONS, withoutErrorPrefix } from './notation';
import { readSentence, type SentenceContext, type Sentence } from './sentence';
import { splitSentences, tokenize } from './tokens';

const ERROR_HEADLINE = /^((?:\w{1,40}\.){0,6}(?:[A-Z]\w{0,60})?(?:Error|Exception))(?: \[\w{1,60}\])?(?:: (.*)|$)/;

/** After a trace, or with its module before it, an error is known for one whatever it is called. */
const ANY_HEADLINE = /^((?:\w{1,40}\.){0,6}[A-Z]\w{1,60})(?:: (.*)|$)/;
const QUALIFIED = /^(?:\w{1,40}\.){1,4}(?:exceptions|errors)\./;

const FRAME = /^at \S.{0,500}:\d{1,7}\)?$/;

/** The first line that is not indented after the last trace's frames. */
function headlineOfTrace(text: string): RegExpExecArray | null {
  const lines = text.split('\n');
  const head = lines.findLastIndex((line) => inAnyNotation('traceHead', line));
  const line = head < 0 ? QUALIFIED.test(text) && lines[0] : lines.slice(head + 1).find((one) => /^\w/.test(one));
  return line ? ANY_HEADLINE.exec(line.trimEnd()) : null;
}

/** Verbatim output is an error if it has a stack trace or starts like one; else it is a value. */
export function readOutput(text: string): Outcome {
  const error = NOTATIONS.map((notation) => notation.errorIn?.(text)).find(Boolean);
  if (error) return { kind: 'error', ...error };
  const lines = text.split('\n').map((line) => line.trim());
  const endsWithError = lines.some((line) => inAnyNotation('traceHead', line));
  const traced = endsWithError || lines.some((line) => inAnyNotation('traceLine', line));
  const headlines = (traced ? lines : lines.slice(0, 1)).map((line) => ERROR_HEADLINE.exec(withoutErrorPrefix(line)));
  const headline = headlineOfTrace(text) ?? (endsWithError ? headlines.findLast(Boolean) : headlines.find(Boolean));
  if (headline) return { kind: 'error', name: headline[1]?.split('.').at(-1) ?? null, message: headline[2] ?? null };
  // What stands above a trace's frames is its message, whether or not it names the error.
  const [first = '', ...rest] = lines.filter(Boolean);
  if (!endsWithError && !inAnyNotation('traceLine', first) && FRAME.test(rest[0] ?? ''))
    return { kind: 'error', name: null, message: first };
  return endsWithError ? { kind: 'error', name: null, message: null } : { kind: 'value', text, loose: false };
}

export const stated = (role: Role, outcome: Outcome): Statement => ({ role, outcome, subject: null, noun: null });

/** Reads a paragraph. If it opens with a value, all of it may also be one error or one bare value. */
export function readParagraph(text: string, { role, opens }: SentenceContext): Sentence[] {
  const tokens = tokenize(text);
  const sentences = splitSentences(tokens).map((sentence, index) =>
    readSentence(text, sentence, { role, opens: opens && index === 0 }),
  );
  if (!opens) return sentences;
  const said = sentences.flatMap(({ statements }) => statements);
  const whole = readOutput(text);
  if (whole.kind === 'error') {
    // Only in a comment do an error and an expectation share a line.
    const expectations = role === 'shown' ? said.filter((statement) => statement.role === 'expected') : [];
    return [
      {
        statements: [stated(role, expectations.length > 0 ? { ...whole, message: null } : whole), ...expectations],
        leadsTo: null,
      },
    ];
  }
  const isCutShort = said.every((one) => one.role === role && one.outcome.kind === 'value' && one.outcome.loose);
  if (isCutShort && tokens.length > 0 && !text.includes('`')) {
    // First, since `a=1; b=2` is one value although it reads like two clauses.
    sentences.unshift({ statements: [stated(role, { kind: 'value', text, loose: true })], leadsTo: null });
  }
  return sentences;
}

/** Reads the comments beside a line of code. */
export function readNote(note: string): Statement[] {
  const parts: { role: Role; lines: string[] }[] = [];
  let depth = 0;
  for (const line of note.split('\n')) {
    const label = depth > 0 ? null : readLabel(line);
    const current = parts.at(-1);
    const text = line.replace(/^\s{0,8}(?:={1,2}>|-{1,2}>|[→⇒>=]|BUG:|FIXME:) ?/, '');
    if (label?.role === 'expected' || label?.role === 'actual') {
      // "Output: 3" is how documentation puts it, too.
      const role = /^\W{0,4}(?:outputs?|prints|returns|results?)\b/i.test(line) ? 'shown' : label.role;
      parts.push({ role, lines: label.rest ? [label.rest] : [] });
    } else if (current && (depth > 0 || current.lines.length === 0 || !/\b(?:expect|should|got|but)/i.test(line))) {
      current.lines.push(line);
    } else parts.push({ role: 'shown', lines: [text] });
    depth = Math.max(0, depth + line.split(/[[{]/).length - line.split(/[\]}]/).length);
  }
  return parts.flatMap(({ role, lines }) =>
    readParagraph(lines.join('\n').trim(), { role, opens: true }).flatMap(({ statements, properties = [] }) => [
      ...statements,
      ...properties.filter(({ outcome }) => outcome.kind === 'verdict'),
    ]),
  );
}
