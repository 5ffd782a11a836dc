import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { z } from 'zod';

const FOLDER = join(import.meta.dirname, 'cases');

/** A real bug in a published package. The product sees only the repository, `title`, `report` and perhaps `oracle`. */
const Bug = z.object({
  id: z.string(),
  package: z.string(),
  /** The releases that make up the repository, ending in the buggy one. */
  history: z.array(z.string()),
  buggy: z.string(),
  fixed: z.string(),
  /** The first bad release; null if the bug is as old as the history. */
  introduced: z.string().nullable(),
  title: z.string(),
  report: z.string(),
  /** Programs that fail while the bug is there: on the report's own input, and on others. */
  oracle: z.string(),
  heldOut: z.string(),
  /** The repository's tests, which pass on the buggy and on the fixed release. */
  suite: z.string(),
  /** Where the upstream fix is, and how many lines it has. */
  faulty: z.array(z.object({ file: z.string(), lines: z.array(z.number()) })),
  fixLines: z.number(),
});
export type Bug = z.infer<typeof Bug>;

/** The cases with these ids, or all of them. */
export function readCases(ids: string[]): Bug[] {
  const known = readdirSync(FOLDER).map((file) => basename(file, '.json'));
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown) throw new Error(`There is no case "${unknown}". The cases are:\n${known.join('\n')}`);
  const read = (id: string) => Bug.parse(JSON.parse(readFileSync(join(FOLDER, `${id}.json`), 'utf8')));
  return (ids.length > 0 ? ids : known).map(read);
}
