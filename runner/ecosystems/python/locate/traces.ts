import { z } from 'zod';
import type { LocateLanguage, Recording } from '@/runner/ecosystems/kit/locate/capability';
import { sumRanges, type ExecutedRange, type Trace } from '@/runner/ecosystems/kit/locate/coverage';
import { readRecords, TestRecord } from '@/runner/ecosystems/kit/locate/records';
import { pythonTracing } from '../tracing';

const TRACER = new URL('./tracer.py', import.meta.url);

const Stretch = z.object({ test: TestRecord, lines: z.array(z.tuple([z.string(), z.int(), z.int()])) });

export const tracer: LocateLanguage['tracer'] = (inside, folder, env) => {
  const preload = pythonTracing.preload({ programs: [TRACER], folder: inside.tools, env });
  const settings = { INQUEST_TRACE_ROOT: inside.root, INQUEST_TRACE_FOLDER: `${inside.scratch}/${folder}` };
  return { tools: preload.files, env: { ...preload.env, ...settings } };
};

export async function readTraces(recording: Recording): Promise<Trace[]> {
  const traces: Trace[] = [];
  for await (const { process, test, lines } of readRecords(recording, '.lines', Stretch)) {
    const executed = new Map<string, ExecutedRange[]>();
    for (const [file, line, hits] of lines) {
      const source = await recording.sources.read(file);
      if (!source) continue;
      const ranges = executed.get(file) ?? [];
      ranges.push({ start: source.startOf(line), end: source.endOf(line), hits });
      executed.set(file, ranges);
    }
    traces.push({ process, test, executed: new Map([...executed].map(([file, ranges]) => [file, sumRanges(ranges)])) });
  }
  return traces;
}
