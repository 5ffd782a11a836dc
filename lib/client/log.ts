/** A job's log as lines, each of which can be drawn without those before it. */
import Anser from 'anser';
import { lastDrawing } from '@/lib/domain/text/clean-log';

export { lastDrawing };

export interface Log {
  /** The last is still open, and may be empty. */
  lines: string[];
  cursor: number;
  /** How many lines have been dropped from the start. */
  dropped: number;
}

export const EMPTY_LOG: Log = { lines: [''], cursor: 0, dropped: 0 };

/** Browsers cannot scroll through an element that is much taller than this many lines. */
export const MAX_LINES = 500_000;

const STYLE = /\p{Cc}\[([\d;]{0,40})m/gu;
/** Enough for a weight, a colour and a background, however often a program sets them without a reset. */
const STYLES_CARRIED = 6;

/** The codes that are still in force at the end of a line. */
function stylesAfter(line: string): string {
  if (!line.includes('\x1b')) return '';
  const codes = [...line.matchAll(STYLE)];
  const reset = codes.findLastIndex(([, parameters = '']) => /^0?$/.test(parameters));
  return codes
    .slice(reset + 1)
    .slice(-STYLES_CARRIED)
    .map(([code]) => code)
    .join('');
}

export function appendLog(log: Log, { text, cursor }: { text: string; cursor: number }): Log {
  if (!text) return cursor === log.cursor ? log : { ...log, cursor };
  const lines = [...log.lines];
  let open = lines.pop() ?? '';
  const pieces = text.split('\n');
  for (const piece of pieces.slice(0, -1)) {
    lines.push(open + piece);
    open = stylesAfter(open + piece);
  }
  lines.push(open + (pieces.at(-1) ?? ''));
  const extra = Math.max(0, lines.length - MAX_LINES);
  return { lines: extra > 0 ? lines.slice(extra) : lines, cursor, dropped: log.dropped + extra };
}

export const plainLine = (line: string) =>
  line.includes('\x1b') ? Anser.ansiToText(lastDrawing(line)) : lastDrawing(line);

/** Finds a text as it is typed, in any letter case. */
export const patternFor = (text: string) => new RegExp(`(${text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')})`, 'i');

export function linesMatching(lines: readonly string[], text: string): number[] {
  if (!text) return [];
  const pattern = patternFor(text);
  const found: number[] = [];
  lines.forEach((line, index) => pattern.test(plainLine(line)) && found.push(index));
  return found;
}
