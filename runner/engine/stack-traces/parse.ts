import type { Frame, StackFormat, Surroundings } from '@/runner/ecosystems/kit/stack-frames/capability';
import { ERROR_LINE } from '@/runner/ecosystems/kit/stack-frames/read-lines';
import { FORMATS } from './formats';

export interface Thrown {
  /** The error's own line, such as `TypeError: x is not a function`. */
  error: string | null;
  /** Innermost first, whatever order the runtime prints them in. */
  frames: Frame[];
}

export interface StackTrace extends Thrown {
  runtime: string;
  /** What led to this error: its direct cause first, the root cause last. */
  causes: Thrown[];
}

/** Frames that follow one another, with the lines of text before and after them. */
interface Block extends Surroundings {
  format: StackFormat;
  frames: Frame[];
}

const CAUSE = /^(?:\[cause\]|cause|caused by): ?/i;

/** Takes off what logs, terminals and mail put around a trace. */
function linesOf(text: string): string[] {
  return text
    .replace(/\p{Cc}\[[\d;]{0,20}m/gu, '')
    .replace(/\\n(?= {2,8}(?:at |File )|\\tat )(?:\\t)?/g, '\n')
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^[\s>|]+/, '').trimEnd());
}

function readFrameLine(line: string, previous: string) {
  for (const format of FORMATS) {
    const read = format.readLine(line, previous);
    if (read) return { ...read, format };
  }
  return null;
}

function blocksOf(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  let gap: string[] = [];
  lines.forEach((line, index) => {
    const read = readFrameLine(line, lines[index - 1] ?? '');
    if (!read) return void gap.push(line);
    const { format, frame } = read;
    const begun = format.errorBegunBy?.(line, lines[index + 1]) ?? null;
    let block = blocks.at(-1);
    if (block?.format !== format || begun !== null || !gap.every((text, at) => format.mayStandBetween?.(text, at))) {
      if (block) block.after = gap;
      block = { format, before: begun === null ? gap : [begun], frames: [], after: [] };
      blocks.push(block);
    }
    if (frame) block.frames.push(frame);
    gap = [];
  });
  const last = blocks.at(-1);
  if (last) last.after = gap;
  return blocks;
}

function errorLine(block: Block): string | null {
  if (block.format.errorLine) return block.format.errorLine(block);
  return block.before.findLast((line) => CAUSE.test(line) || ERROR_LINE.test(line)) ?? null;
}

/** The stack traces anywhere in a text, in order. Each line is read a fixed number of times. */
export function parseStackTraces(text: string): StackTrace[] {
  // Each chain in the order in which it is printed.
  const chains: { format: StackFormat; links: Thrown[] }[] = [];
  for (const block of blocksOf(linesOf(text))) {
    const { format, frames } = block;
    const error = errorLine(block);
    const thrown = {
      error: error && error.replace(CAUSE, ''),
      frames: format.innermostLast ? frames.reverse() : frames,
    };
    const chained = format.isChained?.(block) ?? CAUSE.test(error ?? '');
    const chain = chains.at(-1);
    if (chained && chain?.format === format) chain.links.push(thrown);
    else chains.push({ format, links: [thrown] });
  }
  return chains.flatMap(({ format: { runtime, innermostLast }, links }) => {
    const [outermost, ...causes] = innermostLast ? links.reverse() : links;
    return outermost && links.some(({ frames }) => frames.length > 0) ? [{ runtime, ...outermost, causes }] : [];
  });
}

/** What a text says besides its errors and their frames. */
export function withoutStackTraces(text: string): string {
  const lines = linesOf(text);
  const errors = new Set(blocksOf(lines).map(errorLine));
  const formats = lines.map((line) => readFrameLine(line, '')?.format);
  const isPartOfFrame = (index: number) => formats[index] !== undefined || formats[index + 1]?.namesFunctionAbove;
  return lines.filter((line, index) => !errors.has(line) && !isPartOfFrame(index)).join('\n');
}
