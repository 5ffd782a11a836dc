import type { Location } from '@/lib/contracts/evidence';
import type { Frame, FrameTarget } from '@/runner/ecosystems/kit/stack-frames/capability';
import { FORMATS } from './formats';
import type { StackTrace } from './parse';
import { partsOf, suffixesOf, SuffixIndex } from './paths';

export type MappedFrame = Location & Pick<Frame, 'name'>;

/** Frames looked at for one error, from the innermost. It bounds the files that a trace can have read. */
const MAX_FRAMES = 50;

/** Runtimes put code that has no file in angle brackets. */
const isForeign = (path: string) =>
  path.startsWith('<') || FORMATS.some(({ foreignPaths }) => foreignPaths?.some((pattern) => pattern.test(path)));

const installerOf = (folder = '') => FORMATS.find(({ installed }) => installed?.folders.includes(folder))?.installed;
const installedAt = (parts: string[]) => parts.findLastIndex((part) => installerOf(part));

/** Where an installed copy of one of the repository's own packages has this file. Null for other people's packages. */
function inOwnPackage(parts: string[], target: FrameTarget, index: SuffixIndex): string | null {
  const at = installedAt(parts);
  const onlyFileEndingIn = (end: string[]) => index.closestTo(end, end.length);
  return installerOf(parts[at])?.ownFile(parts.slice(at + 1), target, onlyFileEndingIn) ?? null;
}

async function mapFrame(frame: Frame, target: FrameTarget, index: SuffixIndex): Promise<MappedFrame | null> {
  const parts = partsOf(frame.path);
  const installed = installedAt(parts) >= 0;
  const own = inOwnPackage(parts, target, index);
  const suffixes = suffixesOf(parts);
  const whole = suffixes.find((suffix) => target.files.has(suffix));
  const file = installed ? own : (index.closestTo(parts, Math.min(parts.length, 2)) ?? whole);
  // A built file is known by more of its path than a tracked file that happens to share its name.
  for (const path of installed ? [own] : suffixes.filter((suffix) => suffix.length >= (whole?.length ?? 0))) {
    for (const { originalPlace } of FORMATS) {
      const place = path && (await originalPlace?.(path, frame, target));
      if (place) return { ...place, name: frame.name };
    }
  }
  return file && target.files.has(file) ? { file, line: frame.line, name: frame.name } : null;
}

/** The frames that lie in the repository, for each error of a trace: root cause first, innermost frame first. */
export async function mapFrames(traces: readonly StackTrace[], target: FrameTarget): Promise<MappedFrame[][]> {
  const index = new SuffixIndex(target.files);
  const stacks: MappedFrame[][] = [];
  for (const thrown of traces.flatMap((trace) => [trace, ...trace.causes].reverse())) {
    const frames = thrown.frames.filter(({ path }) => !isForeign(path)).slice(0, MAX_FRAMES);
    // If the repository ran as someone's dependency, the other frames are theirs, even an `index.js`.
    const asDependency = frames.filter(({ path }) => inOwnPackage(partsOf(path), target, index) !== null);
    const mapped = await Promise.all(
      (asDependency.length > 0 ? asDependency : frames).map((frame) => mapFrame(frame, target, index)),
    );
    stacks.push(mapped.filter((frame) => frame !== null));
  }
  return stacks.filter((stack) => stack.length > 0);
}
