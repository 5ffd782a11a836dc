import { z } from 'zod';
import { parseJson } from './json';
import type { Recording } from './language';

export const TestRecord = z.object({ name: z.string(), file: z.string().nullable(), passed: z.boolean() }).nullable();

/**
 * What the tracers of one kind wrote: a file a process, a JSON record a line. Project code can write there too,
 * and a killed process leaves half a line, so whatever does not fit the shape is passed over.
 */
export async function readRecords<T>(recording: Recording, extension: string, shape: z.ZodType<T>): Promise<T[]> {
  const { checkout, folder } = recording;
  const processes: T[][] = [];
  for (const file of (await checkout.listFiles('scratch', folder)).sort()) {
    if (!file.endsWith(extension)) continue;
    const lines = (await checkout.readFile('scratch', file))?.split('\n') ?? [];
    processes.push(lines.flatMap((line) => shape.safeParse(parseJson(line)).data ?? []));
  }
  return processes.flat();
}
