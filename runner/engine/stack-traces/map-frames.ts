import { LEAST_UPPER_BOUND, originalPositionFor } from '@jridgewell/trace-mapping';
import type { Frame } from './frame-lines';
import type { StackTrace } from './parse';
import { partsOf, SuffixIndex } from './paths';
import { loadSourceMap, trackedSource } from './source-maps';

/** The repository that frames are mapped to. */
export interface FrameTarget {
  files: ReadonlySet<string>;
  /** The repository's own npm packages: for each name, its folder ('' for the root). */
  packages: ReadonlyMap<string, string>;
  /** A built checkout, where frames in generated code find their source maps. */
  build?: { root: string; readFile(path: string): Promise<string | null> };
}

export interface MappedFrame {
  file: string;
  line: number;
  name: string | null;
}

/** Frames looked at for one error, from the innermost. It bounds the files that a trace can have read. */
const MAX_FRAMES = 50;
const RUNTIME_CODE =
  /^(?:node:|internal\/|<|\/rustc\/)|\/lib\/python[\d.]{1,8}\/(?!(?:site|dist)-packages)|\/go\/src\/runtime\//i;
const OTHERS_CODE = /\/\.cargo\/registry\/|\/pkg\/mod\//;

const installedAt = (parts: string[]) =>
  parts.findLastIndex((part) => /^(?:node_modules|site-packages|dist-packages)$/.test(part));

/** Where an installed copy of one of the repository's own packages has this file. Null for other people's packages. */
function inOwnPackage(parts: string[], { packages }: FrameTarget, index: SuffixIndex): string | null {
  const at = installedAt(parts);
  const rest = parts.slice(at + 1);
  if (at < 0) return null;
  if (parts[at] !== 'node_modules') return index.find(rest, rest.length).only;
  const nameLength = rest[0]?.startsWith('@') ? 2 : 1;
  const folder = packages.get(rest.slice(0, nameLength).join('/'));
  return folder === undefined ? null : [folder, ...rest.slice(nameLength)].filter(Boolean).join('/');
}

async function throughSourceMap(
  path: string,
  frame: Frame,
  { build, files }: FrameTarget,
): Promise<MappedFrame | null> {
  const text = build && frame.column !== null && /\.[cm]?js$/.test(path) ? await build.readFile(path) : null;
  const map = build && text && (await loadSourceMap(path, text, build.readFile));
  if (!map) return null;
  const position = { line: frame.line, column: Math.max((frame.column ?? 1) - 1, 0) };
  const before = originalPositionFor(map, position);
  const { source, line } = before.source ? before : originalPositionFor(map, { ...position, bias: LEAST_UPPER_BOUND });
  const file = source && trackedSource(source, build.root, files);
  return file && line ? { file, line, name: frame.name } : null;
}

async function mapFrame(frame: Frame, target: FrameTarget, index: SuffixIndex): Promise<MappedFrame | null> {
  const parts = partsOf(frame.path);
  const installed = installedAt(parts) >= 0;
  const { whole, only } = index.find(parts, Math.min(parts.length, 2));
  const own = inOwnPackage(parts, target, index);
  const suffixes = parts.map((_, start) => parts.slice(start).join('/'));
  const file = installed ? own : (only ?? whole);
  // A built file is known by more of its path than a tracked file that happens to share its name.
  for (const path of installed ? [own] : suffixes.filter((suffix) => suffix.length >= (whole?.length ?? 0))) {
    const mapped = path && (await throughSourceMap(path, frame, target));
    if (mapped) return mapped;
  }
  return file && target.files.has(file) ? { file, line: frame.line, name: frame.name } : null;
}

/** The frames that lie in the repository, for each error of a trace: root cause first, innermost frame first. */
export async function mapFrames(traces: readonly StackTrace[], target: FrameTarget): Promise<MappedFrame[][]> {
  const index = new SuffixIndex(target.files);
  const stacks: MappedFrame[][] = [];
  for (const thrown of traces.flatMap((trace) => [trace, ...trace.causes].reverse())) {
    const frames = thrown.frames
      .filter(({ path }) => !RUNTIME_CODE.test(path) && !OTHERS_CODE.test(path))
      .slice(0, MAX_FRAMES);
    // If the repository ran as someone's dependency, the other frames are theirs, even an `index.js`.
    const asDependency = frames.filter(({ path }) => inOwnPackage(partsOf(path), target, index) !== null);
    const mapped = await Promise.all(
      (asDependency.length > 0 ? asDependency : frames).map((frame) => mapFrame(frame, target, index)),
    );
    stacks.push(mapped.filter((frame) => frame !== null));
  }
  return stacks.filter((stack) => stack.length > 0);
}
