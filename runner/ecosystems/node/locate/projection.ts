import { eachMapping, type TraceMap } from '@jridgewell/trace-mapping';
import type { ExecutedRange } from '@/runner/ecosystems/kit/locate/coverage';
import type { Recording } from '@/runner/ecosystems/kit/locate/capability';
import { countUpTo, SourceText } from '@/runner/ecosystems/kit/locate/source-text';
import { loadSourceMap, trackedSource } from '@/runner/ecosystems/node/source-maps';

/** Turns ranges of the text that V8 ran into ranges of tracked files. */
export type Projection = (ranges: readonly ExecutedRange[]) => Map<string, ExecutedRange[]>;

/** One entry of a source map: the code at `generated` came from this stretch of a tracked file. */
interface Segment {
  generated: number;
  file: string;
  start: number;
  end: number;
}

/** Null when nothing shows which tracked text the script came from. */
export async function projectionOf(file: string, ran: string, recording: Recording): Promise<Projection | null> {
  const { checkout, sources, built } = recording;
  const verbatim = shifted(file, (await sources.read(file))?.text, ran);
  if (verbatim && !built) return verbatim;
  const map = await loadSourceMap(file, ran, (path) => checkout.readFile('root', path));
  const segments = map ? await segmentsOf(map, new SourceText(ran), recording) : [];
  return segments.length > 0 ? (ranges) => throughSegments(segments, ranges) : verbatim;
}

/** For a file that ran as it is written, though perhaps inside a wrapper or without its byte order mark. */
function shifted(file: string, text: string | undefined, ran: string): Projection | null {
  if (!text) return null;
  const mark = text.startsWith('\uFEFF') ? 1 : 0;
  const found = ran.indexOf(text.slice(mark));
  if (found < 0) return null;
  const move = (offset: number) => Math.min(Math.max(offset - found + mark, 0), text.length);
  return (ranges) =>
    new Map([[file, ranges.map(({ start, end, hits }) => ({ start: move(start), end: move(end), hits }))]]);
}

async function segmentsOf(map: TraceMap, ran: SourceText, { checkout, sources }: Recording): Promise<Segment[]> {
  const origins = new Map<string | null, { file: string; text: SourceText }>();
  for (const source of map.resolvedSources) {
    const file = trackedSource(source, checkout.inside.root, sources.files);
    const text = file && (await sources.read(file));
    if (file && text) origins.set(source, { file, text });
  }
  // Generated code may point at one place many times (a helper, an export). The first is taken to be the code itself.
  const places = new Map<string, Segment>();
  eachMapping(map, ({ source, generatedLine, generatedColumn, originalLine, originalColumn }) => {
    const origin = origins.get(source);
    if (!origin || originalLine === null) return;
    const start = origin.text.startOf(originalLine) + originalColumn;
    const end = origin.text.endOf(originalLine);
    const place = `${start} ${origin.file}`;
    if (start >= end || places.has(place)) return;
    places.set(place, { generated: ran.startOf(generatedLine) + generatedColumn, file: origin.file, start, end });
  });
  const inSourceOrder = [...places.values()].sort((a, b) => a.file.localeCompare(b.file) || a.start - b.start);
  inSourceOrder.forEach((segment, index) => {
    const next = inSourceOrder[index + 1];
    if (next?.file === segment.file) segment.end = Math.min(segment.end, next.start);
  });
  return inSourceOrder.sort((a, b) => a.generated - b.generated);
}

function throughSegments(segments: readonly Segment[], ranges: readonly ExecutedRange[]) {
  const before = (offset: number) => countUpTo(segments, offset - 1, ({ generated }) => generated);
  const executed = new Map<string, ExecutedRange[]>();
  for (const range of ranges) {
    for (const { file, start, end } of segments.slice(before(range.start), before(range.end))) {
      const ofFile = executed.get(file) ?? [];
      const last = ofFile.at(-1);
      if (last?.end === start && last.hits === range.hits) last.end = end;
      else ofFile.push({ start, end, hits: range.hits });
      executed.set(file, ofFile);
    }
  }
  return executed;
}
