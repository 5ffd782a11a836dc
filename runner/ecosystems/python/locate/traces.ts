import { z } from 'zod';
import { groupBy } from '@/lib/domain/group-by';
import type { Recording } from '@/runner/ecosystems/kit/locate/capability';
import { sumRanges, type Executed, type Trace } from '@/runner/ecosystems/kit/locate/coverage';
import { readRecords, TestRecord } from '@/runner/ecosystems/kit/locate/records';

const Stretch = z.object({ test: TestRecord, lines: z.array(z.tuple([z.string(), z.int(), z.int()])) });

export async function readTraces(recording: Recording): Promise<Trace[]> {
  const traces: Trace[] = [];
  for await (const { process, test, lines } of readRecords(recording, '.lines', Stretch)) {
    const executed: Executed = new Map();
    for (const [file, own] of groupBy(lines, ([file]) => file)) {
      const source = await recording.sources.read(file);
      if (!source) continue;
      const ranges = own.map(([, line, hits]) => ({ start: source.startOf(line), end: source.endOf(line), hits }));
      executed.set(file, sumRanges(ranges));
    }
    traces.push({ process, test, executed });
  }
  return traces;
}
