import type { FrameLine, StackFormat } from '../kit/stack-frames/capability';
import { afterAt, frameAt } from '../kit/stack-frames/read-lines';

const PANIC = ' panicked at ';

function readLine(text: string, previous: string): FrameLine | null {
  const panic = text.indexOf(PANIC);
  const rest = panic < 0 ? afterAt(text) : text.slice(panic + PANIC.length).replace(/:$/, '');
  const place = rest?.startsWith("'") ? rest.slice(rest.lastIndexOf("', ") + 3) : rest;
  const name = /^\d{1,4}: {1,8}(?:0x[\da-f]{1,16} - )?(.*)/.exec(previous)?.[1]?.replace(/::h[\da-f]{16}$/, '');
  const frame = frameAt(place ?? '', name ?? null);
  return frame?.path.endsWith('.rs') ? { frame } : null;
}

export const rustStackFrames: StackFormat = {
  runtime: 'rust',
  readLine,
  looseness: 1,
  mayStandBetween: (line, index) => index < 12 || /^\d{1,4}: /.test(line),
  errorBegunBy(line, next = line) {
    if (!line.includes(PANIC)) return null;
    return line.endsWith(':') ? next : line;
  },
  errorLine: ({ before }) => before.findLast(Boolean) ?? null,
  namesFunctionAbove: true,
  foreignPaths: [/^\/rustc\//i, /\/\.cargo\/registry\//],
};
