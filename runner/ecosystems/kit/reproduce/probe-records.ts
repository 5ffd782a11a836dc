import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Observation, RunScript, PointResult, Value as SeenValue } from './capability';

/** Starts each line that a probe writes, to tell it from what the example prints. */
export const RECORD_MARK = '@@probe ';

const Value: z.ZodType<SeenValue> = z.object({
  type: z.enum(['string', 'number', 'constant', 'collection', 'object']),
  views: z.object({ value: z.string(), shown: z.string(), text: z.string().optional(), json: z.string().optional() }),
  parts: z.array(z.object({ key: z.string().nullable(), access: z.string(), value: z.lazy(() => Value) })).optional(),
  size: z.object({ count: z.number(), access: z.string() }).optional(),
});
const Thrown = z.object({
  name: z.string(),
  message: z.string(),
  own: z.boolean(),
  deliberate: z.boolean().optional(),
});

const ProbeRecord = z.union([
  z.object({ literal: z.string(), value: Value }),
  z.object({ point: z.number(), value: Value }),
  z.object({ point: z.number(), thrown: Thrown }),
  z.object({ promised: z.number() }),
  z.object({ fatal: z.union([Thrown, z.literal('hang')]), lateMs: z.number().nullable() }),
  z.object({ finished: z.literal(true) }),
]);

/** Reads what a probe wrote. The project's code ran in the same process, so nothing in it is taken on trust. */
export function readProbe({ stdout, output, timedOut }: Awaited<ReturnType<RunScript>>, points: number): Observation {
  const pointResults = Array.from({ length: points }, (): PointResult[] => []);
  const observation: Observation = { pointResults, fatal: null, promised: [], lateMs: null, literals: new Map() };
  let finished = false;
  for (const line of stdout.split('\n')) {
    const record =
      line.startsWith(RECORD_MARK) && ProbeRecord.safeParse(parseJson(line.slice(RECORD_MARK.length))).data;
    if (!record) continue;
    if ('literal' in record) observation.literals.set(record.literal, record.value);
    else if ('point' in record) pointResults[record.point]?.push(record);
    else if ('promised' in record) observation.promised.push(record.promised);
    else if ('fatal' in record) [observation.fatal, observation.lateMs] = [record.fatal, record.lateMs];
    else finished = true;
  }
  if (!finished && !observation.fatal) {
    const last = output.split('\n').filter((line) => line.trim() && !line.startsWith(RECORD_MARK));
    const message = last.find((line) => /error/i.test(line)) ?? last.at(-1) ?? 'the process ended early';
    observation.fatal = timedOut ? 'hang' : { name: 'Error', message, own: true };
  }
  return observation;
}
