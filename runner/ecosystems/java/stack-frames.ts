import type { FrameLine, StackFormat } from '../kit/stack-frames/capability';
import { afterAt, frameAt } from '../kit/stack-frames/read-lines';

function readLine(text: string): FrameLine | null {
  const [, qualified, place] = /^([^\s(]+)\(([^)]*)\)/.exec(afterAt(text) ?? '') ?? [];
  if (!qualified?.includes('.') || !/\.(?:java|kt|scala|groovy)\b|^(?:Native Method|Unknown Source)/.test(place ?? ''))
    return null;
  const parts = qualified.slice(qualified.lastIndexOf('/') + 1).split('.');
  return { frame: frameAt([...parts.slice(0, -2), place].join('/'), parts.slice(-2).join('.')) };
}

export const javaStackFrames: StackFormat = {
  runtime: 'java',
  readLine,
  mayStandBetween: (line) => line.startsWith('... '),
};
