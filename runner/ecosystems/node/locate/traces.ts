import { z } from 'zod';
import { sumTraces, type Executed, type Trace } from '@/runner/ecosystems/kit/locate/coverage';
import type { Recording } from '@/runner/ecosystems/kit/locate/capability';
import { readRecords, TestRecord } from '@/runner/ecosystems/kit/locate/records';
import { flattenBlocks } from './blocks';
import { projectionOf, type Projection } from './projection';

const Script = z.object({
  file: z.string(),
  hash: z.string().regex(/^\w+$/),
  blocks: z.array(z.tuple([z.int(), z.int(), z.int()])),
});
const Stretch = z.object({ test: TestRecord, executed: z.array(Script) });

export async function readTraces(recording: Recording): Promise<Trace[]> {
  const projections = new Map<string, Projection | null>();
  async function project({ file, hash, blocks }: z.infer<typeof Script>): Promise<{ executed: Executed }> {
    const key = `${hash} ${file}`;
    if (!projections.has(key)) {
      const ran = await recording.checkout.readFile('scratch', `${recording.folder}/${hash}.source`);
      projections.set(key, ran === null ? null : await projectionOf(file, ran, recording));
    }
    return { executed: projections.get(key)?.(flattenBlocks(blocks)) ?? new Map() };
  }

  const traces: Trace[] = [];
  for await (const { process, test, executed } of readRecords(recording, '.v8', Stretch)) {
    const scripts = [];
    for (const script of executed) scripts.push(await project(script));
    traces.push({ process, test, executed: sumTraces(scripts) });
  }
  return traces;
}
