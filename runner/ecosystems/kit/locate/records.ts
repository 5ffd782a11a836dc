import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Recording } from './capability';

export const TestRecord = z
  .object({ file: z.string().nullable(), passed: z.boolean(), several: z.boolean().optional() })
  .nullable();

/**
 * What the tracers of one kind wrote: a file a process, a JSON record a line. Project code can write there too,
 * and a killed process leaves half a line, so whatever does not fit the shape is passed over.
 */
export async function* readRecords<T>({ checkout, folder }: Recording, extension: string, shape: z.ZodType<T>) {
  for (const file of (await checkout.listFiles('scratch', folder)).sort()) {
    const text = file.endsWith(extension) ? await checkout.readFile('scratch', file) : null;
    for (const line of text?.split('\n') ?? []) {
      const record = shape.safeParse(parseJson(line));
      if (record.success) yield { ...record.data, process: file };
    }
  }
}
