import { readFrameLine, type Frame, type Runtime } from './frame-lines';

export interface Thrown {
  /** The error's own line, such as `TypeError: x is not a function`. */
  error: string | null;
  /** Innermost first, whatever order the runtime prints them in. */
  frames: Frame[];
}

export interface StackTrace extends Thrown {
  runtime: Runtime;
  /** What led to this error: its direct cause first, the root cause last. */
  causes: Thrown[];
}

/** Frames that follow one another, with the lines of text before and after them. */
interface Block {
  runtime: Runtime;
  before: string[];
  frames: Frame[];
  after: string[];
}

const ERROR = /(?:Error|Exception|Throwable|Interrupt|Exit)(?: \[\w{1,60}\])?(?::|$)|^(?:panic|fatal error): /;
const CAUSE = /^(?:\[cause\]|cause|caused by): ?/i;
const PYTHON_START = 'Traceback (most recent call last)';
const PYTHON_CHAIN = /^(?:The above exception was the direct cause|During handling of the above exception)/;

/** Lines that may stand between two frames of one trace. */
const BETWEEN_FRAMES: Record<Runtime, (line: string, index: number) => boolean> = {
  javascript: (line) => line.startsWith('... '),
  java: (line) => line.startsWith('... '),
  python: (line, index) => index < 6 && !line.includes(PYTHON_START),
  go: (line, index) => index === 0 && line !== '',
  rust: (line, index) => index < 12 || /^\d{1,4}: /.test(line),
};

/** Takes off what logs, terminals and mail put around a trace. */
function linesOf(text: string): string[] {
  return text
    .replace(/\p{Cc}\[[\d;]{0,20}m/gu, '')
    .replace(/\\n(?= {2,8}(?:at |File )|\\tat )(?:\\t)?/g, '\n')
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^[\s>|]+/, '').trimEnd());
}

function blocksOf(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  let gap: string[] = [];
  lines.forEach((line, index) => {
    const read = readFrameLine(line, lines[index - 1] ?? '');
    if (!read) return void gap.push(line);
    const panics = line.includes(' panicked at ');
    let block = blocks.at(-1);
    if (block?.runtime !== read.runtime || panics || !gap.every(BETWEEN_FRAMES[read.runtime])) {
      if (block) block.after = gap;
      block = {
        runtime: read.runtime,
        before: panics ? [line.endsWith(':') ? (lines[index + 1] ?? line) : line] : gap,
        frames: [],
        after: [],
      };
      blocks.push(block);
    }
    if (read.frame) block.frames.push(read.frame);
    gap = [];
  });
  const last = blocks.at(-1);
  if (last) last.after = gap;
  return blocks;
}

function errorLine({ runtime, before, after }: Block): string | null {
  if (runtime === 'python') return after.find((line) => !line.startsWith('raise ') && ERROR.test(line)) ?? null;
  if (runtime === 'rust') return before.findLast(Boolean) ?? null;
  return before.findLast((line) => CAUSE.test(line) || ERROR.test(line)) ?? null;
}

/** The stack traces anywhere in a text, in order. Each line is read a fixed number of times. */
export function parseStackTraces(text: string): StackTrace[] {
  // Each chain in the order in which it is printed.
  const chains: { runtime: Runtime; links: Thrown[] }[] = [];
  for (const block of blocksOf(linesOf(text))) {
    const { runtime, before, frames } = block;
    const error = errorLine(block);
    const thrown = {
      error: error && error.replace(CAUSE, ''),
      frames: runtime === 'python' ? frames.reverse() : frames,
    };
    const chained = runtime === 'python' ? before.some((line) => PYTHON_CHAIN.test(line)) : CAUSE.test(error ?? '');
    const chain = chains.at(-1);
    if (chained && chain?.runtime === runtime) chain.links.push(thrown);
    else chains.push({ runtime, links: [thrown] });
  }
  return chains.flatMap(({ runtime, links }) => {
    const [outermost, ...causes] = runtime === 'python' ? links.reverse() : links;
    return outermost && links.some(({ frames }) => frames.length > 0) ? [{ runtime, ...outermost, causes }] : [];
  });
}

/** What a text says besides its errors and their frames. */
export function withoutStackTraces(text: string): string {
  const lines = linesOf(text);
  const errors = new Set(blocksOf(lines).map(errorLine));
  const runtimes = lines.map((line) => readFrameLine(line, '')?.runtime);
  // Go and Rust name a frame's function on the line before its place.
  const namesFrame = (index: number) => runtimes[index + 1] === 'go' || runtimes[index + 1] === 'rust';
  return lines.filter((line, index) => !errors.has(line) && !runtimes[index] && !namesFrame(index)).join('\n');
}
