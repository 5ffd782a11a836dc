import type { FrameLine, StackFormat } from '../kit/stack-frames/capability';
import { frameAt, upTo } from '../kit/stack-frames/read-lines';

function readLine(text: string, previous: string): FrameLine | null {
  const name = previous.endsWith(')')
    ? previous.slice(0, previous.lastIndexOf('('))
    : previous.replace('created by ', '');
  const frame = frameAt(upTo(text, ' +0x'), upTo(name, ' '));
  return frame && /\.(?:go|s)$/.test(frame.path) ? { frame } : null;
}

export const goStackFrames: StackFormat = {
  runtime: 'go',
  readLine,
  looseness: 2,
  mayStandBetween: (line, index) => index === 0 && line !== '',
  namesFunctionAbove: true,
  foreignPaths: [/\/go\/src\/runtime\//i, /\/pkg\/mod\//],
};
