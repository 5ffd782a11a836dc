import type { FrameLine, StackFormat } from '../kit/stack-frames/capability';
import { ERROR_LINE, frameAt } from '../kit/stack-frames/read-lines';

const START = 'Traceback (most recent call last)';
const CHAIN = /^(?:The above exception was the direct cause|During handling of the above exception)/;

function readLine(text: string): FrameLine | null {
  const start = text.indexOf('File "');
  const end = start < 0 ? -1 : text.indexOf('", line ', start + 6);
  const [, line, name] = (end < 0 ? null : /^", line (\d{1,9})(?:, in (\S+))?/.exec(text.slice(end))) ?? [];
  if (line) return { frame: frameAt(`${text.slice(start + 6, end)}:${line}`, name ?? null) };
  const short = /^([^\s:]+):(\d{1,9}): in (\S+)$/.exec(text);
  return short?.[1]?.endsWith('.py') ? { frame: frameAt(`${short[1]}:${short[2]}`, short[3] ?? null) } : null;
}

export const pythonStackFrames: StackFormat = {
  runtime: 'python',
  readLine,
  mayStandBetween: (line, index) => index < 6 && !line.includes(START),
  errorLine: ({ after }) => after.find((line) => !line.startsWith('raise ') && ERROR_LINE.test(line)) ?? null,
  isChained: ({ before }) => before.some((line) => CHAIN.test(line)),
  innermostLast: true,
  foreignPaths: [/\/lib\/python[\d.]{1,8}\/(?!(?:site|dist)-packages)/i],
  installed: {
    folders: ['site-packages', 'dist-packages'],
    ownFile: (parts, _, onlyFileEndingIn) => onlyFileEndingIn(parts),
  },
};
