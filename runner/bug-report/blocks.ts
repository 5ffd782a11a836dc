/** Splits a report into prose and verbatim blocks, in one pass over its lines. */
import { dedent } from '@/runner/ecosystems/kit/reproduce/source-text';
import { inAnyNotation, withoutErrorPrefix } from './notation';

export type Block = { kind: 'prose'; text: string } | { kind: 'verbatim'; tag: string; text: string };

const FENCE = /^([ \t]{0,12})(?:[-*] |\d{1,2}\. )?(`{3,20}|~{3,20}|<pre>(?:<code>)?|\{code[^}]{0,20}\})[ \t]{0,4}(.*)$/;
const SHELL_PROMPT = /^(?:[\w.-]{1,40}@[\w.-]{1,60}[: ]\S{0,100} ?)?[$❯] /;
const ERROR_LINE =
  /^(?:[\w.]{0,60}(?:Error|Exception)(?: \[\w{1,60}\])?|(?:\w{1,40}\.){1,4}(?:exceptions|errors)\.[A-Z]\w{1,60}): \S/;
const COMMON_STATEMENT = /^(?:class \w{1,80}[^.,]{0,80}[{:]$|[\w$.]{1,80} = \S|assert[ .(])/;
const LONE_CALL = /^(?:await |new )?[\w$.]{1,80}\(.{0,2000}(?:\);?|[{[(,])$|^[\w$.]{1,80}.{0,2000}(?:\/\/|\) {1,8}#) /;

const indentOf = (line: string) => line.length - line.trimStart().length;
const isBlank = (line: string) => line.trim() === '';

export const startsError = (line: string) =>
  inAnyNotation('traceHead', line) ||
  ERROR_LINE.test(inAnyNotation('traceLine', line) ? withoutErrorPrefix(line) : line);
export const startsTranscript = (line: string) => SHELL_PROMPT.test(line) || inAnyNotation('startsSession', line);
export const isStatement = (line: string) => COMMON_STATEMENT.test(line) || inAnyNotation('statement', line);

const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&#39;': "'" };
const unescapeHtml = (text: string) => text.replace(/&(?:lt|gt|amp|quot|#39);/g, (entity) => ENTITIES[entity] ?? '');

type Taken = { block: Block; next: number };

function takeFenced(lines: string[], at: number): Taken | null {
  const [, indent = '', opener, rest = ''] = FENCE.exec(lines[at] ?? '') ?? [];
  if (!opener) return null;
  const html = opener.startsWith('<');
  const closer = html ? '</pre>' : opener.startsWith('{') ? '{code}' : opener;
  const tagged = /^[\w+#-]{0,20}(?: [\w=".]{1,60})?$/.test(rest.trim()) && !html;
  const body: string[] = [];
  let next = at + 1;
  let line = tagged ? lines[next++] : rest;
  for (; line !== undefined; line = lines[next++]) {
    const text = line.slice(Math.min(indent.length, indentOf(line)));
    if (text.trimEnd().endsWith(closer)) {
      const before = text.slice(0, text.indexOf(closer)).replace('</code>', '');
      if (!isBlank(before)) body.push(before);
      break;
    }
    body.push(text);
  }
  const text = body.join('\n');
  const tag = tagged ? (rest.trim().split(' ')[0] ?? '').toLowerCase() : '';
  return { block: { kind: 'verbatim', tag, text: html ? unescapeHtml(text) : text }, next };
}

function takeWhile(lines: string[], at: number, belongs: (line: string, previous: string) => boolean): Taken {
  let next = at + 1;
  while (next < lines.length && belongs(lines[next] ?? '', lines[next - 1] ?? '')) next++;
  return { block: { kind: 'verbatim', tag: '', text: dedent(lines.slice(at, next)) }, next };
}

const isIndented = (line: string) => /^(?: {4}|\t)/.test(line) && !/^\s{1,12}(?:[-*]|\d{1,2}\.) [A-Za-z]/.test(line);
const isCode = (line: string) => isStatement(line) || (LONE_CALL.test(line) && !/^\w{1,40},? \w/.test(line));
const continuesCode = (line: string) => /^(?:\s|[)\]}]|\/\/|# [^A-Z]|(?:for|if|try|with)\b)|;$/.test(line);

/** Output that is set off as a quotation. */
function takeQuoted(lines: string[], at: number): Taken | null {
  const { next } = takeWhile(lines, at, (line) => line.startsWith('>'));
  const text = dedent(lines.slice(at, next).map((line) => line.slice(1)));
  return text.includes('`') ? null : { block: { kind: 'verbatim', tag: '', text }, next };
}

/** Code, a transcript or an error that was pasted with no fence around it. */
function takeUnfenced(lines: string[], at: number): Taken | null {
  const line = lines[at] ?? '';
  const before = lines[at - 1] ?? '';
  if (isBlank(line)) return null;
  if (isIndented(line) && (isBlank(before) || before.trimEnd().endsWith(':') || before.startsWith('#'))) {
    return takeWhile(lines, at, (next) => isBlank(next) || /^(?: {4}|\t)/.test(next));
  }
  if (/^>(?: |$)/.test(line) && !startsTranscript(line) && before.trimEnd().endsWith(':')) return takeQuoted(lines, at);
  const open = (next: string) => !isBlank(next) && !FENCE.test(next);
  if (startsTranscript(line.trimStart())) return takeWhile(lines, at, open);
  if (startsError(line)) {
    return takeWhile(
      lines,
      at,
      (next, last) => open(next) && (/^\s/.test(next) || (/^\s/.test(last) && startsError(next))),
    );
  }
  const goesOn = (next: string) => isCode(next) || continuesCode(next);
  return isCode(line.trim()) ? takeWhile(lines, at, (next) => open(next) && goesOn(next.trimEnd())) : null;
}

/** The comments that issue templates leave behind say what to write, often with an example. */
function withoutComments(lines: string[]): string[] {
  let [hidden, fenced] = [false, false];
  return lines.flatMap((line) => {
    if (!hidden && line.trimStart().startsWith('```')) fenced = !fenced;
    if (!fenced && /^ {0,3}<!--/.test(line)) hidden = true;
    if (!hidden) return fenced ? line : withoutMarkup(line);
    hidden = !line.includes('-->');
    return (!hidden && line.slice(line.lastIndexOf('-->') + 3).trim()) || [];
  });
}

/** A folded section's summary is its heading. A checklist is the template's own words. */
function withoutMarkup(line: string): string {
  if (/^[-*] \[[ xX]\] [^`]*$/.test(line)) return '';
  if (line.startsWith('#')) return line.replace(/<!--.{0,300}-->$/, '');
  if (!/^ {0,3}<\/?(?:details|summary)\b/.test(line)) return line;
  const text = line.replace(/<\/?(?:details|summary|b|strong|p|h\d)\b[^>]{0,20}>/g, '').trim();
  return text && `### ${text}`;
}

export function splitBlocks(text: string): Block[] {
  const lines = withoutComments(text.split(/\r\n|\r|\n/));
  const blocks: Block[] = [];
  for (let at = 0; at < lines.length;) {
    const taken = takeFenced(lines, at) ?? takeUnfenced(lines, at);
    blocks.push(taken?.block ?? { kind: 'prose', text: lines[at] ?? '' });
    at = taken?.next ?? at + 1;
  }
  return blocks;
}
