import { LEAST_UPPER_BOUND, originalPositionFor } from '@jridgewell/trace-mapping';
import type { Frame, FrameLine, FrameTarget, StackFormat } from '../kit/stack-frames/capability';
import { afterAt, frameAt, upTo } from '../kit/stack-frames/read-lines';
import { loadSourceMap, trackedSource } from './source-maps';

function v8(text: string): FrameLine | null {
  // Node's test runner leaves out the `at`, and prints an error's properties after its last frame.
  const marked = afterAt(text);
  const call = (marked ?? text).replace(/ \{$|,$/, '').replace(/^async /, '');
  const open = call.endsWith(')') ? call.indexOf(' (') : -1;
  const name = open < 0 ? null : call.slice(0, open);
  if (marked === null && (name === null || upTo(name, ' [as ').includes(' '))) return null;
  const place = open < 0 ? call : call.slice(open + 2, -1);
  // The code of an `eval` has no file, so its frame stands for the place that called `eval`.
  const caller = place.startsWith('eval at ') ? upTo(place.slice(place.lastIndexOf('(') + 1), ')') : place;
  const frame = frameAt(caller, name);
  if (marked === null) return frame?.column ? { frame } : null;
  return frame || name !== null || call === '<anonymous>' ? { frame } : null;
}

function vitest(text: string): FrameLine | null {
  if (!text.startsWith('❯ ')) return null;
  const space = text.lastIndexOf(' ');
  const frame = frameAt(text.slice(space + 1), text.slice(2, space));
  return frame && { frame };
}

function firefoxOrSafari(text: string): FrameLine | null {
  if (text.endsWith('[native code]')) return { frame: null };
  // Safari gives an anonymous function no `@`, and an address may hold one of its own.
  const at = /^[\w-]{1,20}:\/\//.test(text) ? -1 : text.indexOf('@');
  const place = text.slice(at + 1);
  if (!/^(?:[\w-]{1,20}:\/\/|\/)/.test(place)) return null;
  const evaluated = / line (\d{1,9}) > (?:eval|Function)/.exec(place);
  const name = at < 0 ? null : text.slice(text.lastIndexOf('*', at) + 1, at);
  const frame = frameAt(evaluated ? `${place.slice(0, evaluated.index)}:${evaluated[1]}` : place, name);
  return frame && (evaluated || frame.column !== null) ? { frame } : null;
}

async function throughSourceMap(path: string, frame: Frame, { build, files }: FrameTarget) {
  const text = build && frame.column !== null && /\.[cm]?js$/.test(path) ? await build.readFile(path) : null;
  const map = build && text && (await loadSourceMap(path, text, build.readFile));
  if (!map) return null;
  const position = { line: frame.line, column: Math.max((frame.column ?? 1) - 1, 0) };
  const before = originalPositionFor(map, position);
  const { source, line } = before.source ? before : originalPositionFor(map, { ...position, bias: LEAST_UPPER_BOUND });
  const file = source && trackedSource(source, build.root, files);
  return file && line ? { file, line } : null;
}

export const nodeStackFrames: StackFormat = {
  runtime: 'javascript',
  readLine: (line) => v8(line) ?? vitest(line) ?? firefoxOrSafari(line),
  looseness: 3,
  mayStandBetween: (line) => line.startsWith('... '),
  foreignPaths: [/^(?:node:|internal\/)/i],
  installed: {
    folders: ['node_modules'],
    ownFile(parts, { packages }) {
      const nameLength = parts[0]?.startsWith('@') ? 2 : 1;
      const folder = packages.get(parts.slice(0, nameLength).join('/'));
      return folder === undefined ? null : [folder, ...parts.slice(nameLength)].filter(Boolean).join('/');
    },
  },
  originalPlace: throughSourceMap,
};
