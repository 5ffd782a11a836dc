/** Makes the stack traces in a log readable, and keeps them when the log is cut to size. */
import { z } from 'zod';
import { cleanLog } from '@/lib/domain/text/clean-log';
import { parseJson } from '@/lib/domain/text/parse-json';

/** The closing mark is optional, so that no search for one is ever repeated. */
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?/g;
/** A logger's JSON may itself be a string in a log shipper's. */
const MAX_NESTING = 3;
const DockerLine = z.object({ log: z.string(), stream: z.string() });

function unfoldLine(line: string, nesting: number): string {
  if (nesting === MAX_NESTING || !line.includes('\\n')) return line;
  const shipped = line.startsWith('{"log"') && DockerLine.safeParse(parseJson(line)).data;
  if (shipped) return unfold(shipped.log.trimEnd(), nesting + 1);
  return line.replace(JSON_STRING, (literal) => {
    const text = literal.includes('\\n') && parseJson(literal);
    return typeof text === 'string' && /\n|\\n/.test(text) ? `\n${unfold(text, nesting + 1)}\n` : literal;
  });
}

const unfold = (text: string, nesting: number): string =>
  cleanLog(text)
    .split('\n')
    .map((line) => unfoldLine(line, nesting))
    .join('\n');

/** Without colours and time stamps, and with each text of several lines taken out of its JSON. */
export const plainLog = (text: string) => unfold(text, 0);

/** Errors stand at the end of a log, and what was run at its start. */
const KEPT = { start: 20_000, middle: 40_000, end: 100_000 };
const FRAME = /^\s{1,40}(?:at \S|File "|❯ \S|\S+\.go:\d)/;
const AROUND_FRAMES = 2;

function tracesIn(text: string): string {
  const lines = text.split('\n').map((line) => line.slice(0, 1000));
  const frames = lines.map((line) => FRAME.test(line));
  const isNear = (at: number) => frames.slice(Math.max(0, at - AROUND_FRAMES), at + AROUND_FRAMES + 1).includes(true);
  const marked = lines.map((line, at) => (isNear(at) ? line : '\0')).join('\n');
  const traces = new Set(marked.split('\0').flatMap((trace) => trace.replace(/^\n|\n$/g, '') || []));
  return [...traces].join('\n…\n').slice(0, KEPT.middle);
}

export function cutLog(text: string): string {
  if (text.length <= KEPT.start + KEPT.middle + KEPT.end) return text;
  const parts = [text.slice(0, KEPT.start), tracesIn(text.slice(KEPT.start, -KEPT.end)), text.slice(-KEPT.end)];
  return parts.filter(Boolean).join('\n…\n').toWellFormed();
}
