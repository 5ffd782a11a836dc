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

/** The cases that these names stand for, each a case's id or a whole set. With no name, the main set. */
export function readCases(names: string[]): Bug[] {
  const cases = readdirSync(FOLDER).flatMap((set) =>
    readdirSync(join(FOLDER, set)).map((file) => ({ set, id: basename(file, '.json'), path: join(FOLDER, set, file) })),
  );
  return (names.length > 0 ? names : ['main']).flatMap((name) => {
    const named = cases.filter(({ set, id }) => name === set || name === id);
    if (named.length === 0) {
      throw new Error(
        `There is no set or case "${name}". There are:\n${cases.map(({ set, id }) => `${set}: ${id}`).join('\n')}`,
      );
    }
    return named.map(({ path }) => Bug.parse(JSON.parse(readFileSync(path, 'utf8'))));
  });
}
