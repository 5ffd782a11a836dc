import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { sumTraces, type Executed, type Trace } from '@/runner/ecosystems/kit/locate/coverage';
import type { LocateLanguage, Recording } from '@/runner/ecosystems/kit/locate/capability';
import { readRecords, TestRecord } from '@/runner/ecosystems/kit/locate/records';
import { flattenBlocks } from './blocks';
import { projectionOf, type Projection } from './projection';

const TRACER = new URL('./tracer.cjs', import.meta.url);

const Script = z.object({
  file: z.string(),
  hash: z.string().regex(/^\w+$/),
  blocks: z.array(z.tuple([z.int(), z.int(), z.int()])),
});
const Stretch = z.object({ test: TestRecord, executed: z.array(Script) });

export const tracer: LocateLanguage['tracer'] = (inside, folder, env) => ({
  tools: { 'tracer.cjs': readFileSync(TRACER, 'utf8') },
  env: {
    NODE_OPTIONS: `--require ${JSON.stringify(`${inside.tools}/tracer.cjs`)} ${env.NODE_OPTIONS ?? ''}`.trim(),
    INQUEST_TRACE_ROOT: inside.root,
    INQUEST_TRACE_FOLDER: `${inside.scratch}/${folder}`,
  },
});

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
