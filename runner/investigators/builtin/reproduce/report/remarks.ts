import type { Outcome, Role, Statement } from './claim';
import { readLabel } from './labels';
import { readSentence, type Sentence } from './sentence';
import { splitSentences, tokenize } from './tokens';

const ERROR_HEADLINE =
  /^(?:Uncaught:? |Thrown: |E {1,8})?((?:\w{1,40}\.){0,6}(?:[A-Z]\w{0,60})?(?:Error|Exception))(?: \[\w{1,60}\])?(?:: (.*)|$)/;

/** Verbatim output is an error if it has a stack trace or starts like one; else it is a value. */
export function readOutput(text: string): Outcome {
  const lines = text.split('\n').map((line) => line.trim());
  const python = lines.some((line) => line.startsWith('Traceback (most recent'));
  const traced = python || lines.some((line) => /^(?:at \S|Uncaught\b)/.test(line));
  const headlines = (traced ? lines : lines.slice(0, 1)).flatMap((line) => {
    const found = ERROR_HEADLINE.exec(line);
    return found ? [found] : [];
  });
  const headline = python ? headlines.at(-1) : headlines[0];
  if (headline) return { kind: 'error', name: headline[1]?.split('.').at(-1) ?? null, message: headline[2] ?? null };
  return python ? { kind: 'error', name: null, message: null } : { kind: 'value', text, loose: false };
}

export const stated = (role: Role, outcome: Outcome): Statement => ({ role, outcome, subject: null, noun: null });

/** Reads a paragraph. With an `opening` role, as after a label, all of it may also be one bare value. */
export function readParagraph(text: string, opening: Role | null): Sentence[] {
  const tokens = tokenize(text);
  const sentences = splitSentences(tokens).map((sentence, index) =>
    readSentence(text, sentence, index === 0 ? opening : null),
  );
  if (!opening) return sentences;
  const whole = readOutput(text);
  if (whole.kind === 'error') {
    const wanted = sentences
      .flatMap(({ statements }) => statements)
      .filter(({ role }) => role !== opening && role === 'expected');
    const quoted = /[,;(] ?(?:but |I )?(?:expected|should)/.test(text) ? { ...whole, message: null } : whole;
    return [{ statements: [stated(opening, quoted), ...(quoted === whole ? [] : wanted)], leadsTo: null }];
  }
  const said = sentences.flatMap(({ statements }) => statements);
  const cutShort = said.every(({ role, outcome }) => role === opening && outcome.kind === 'value' && outcome.loose);
  if (cutShort && tokens.length > 0 && !text.includes('`')) {
    // First, since `a=1; b=2` is one value although it reads like two clauses.
    sentences.unshift({ statements: [stated(opening, { kind: 'value', text, loose: true })], leadsTo: null });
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
    const text = line.replace(/^\s{0,8}(?:={1,2}>|-{1,2}>|[→⇒>=]) ?/, '');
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
    readParagraph(lines.join('\n').trim(), role).flatMap(({ statements }) => statements),
  );
}
