import { z } from 'zod';

const Range = z.object({ start: z.number().int(), end: z.number().int() });

/** Offsets and no text, so that the script stays the only copy of the program. */
export const SnippetDetails = z.object({
  ecosystem: z.string(),
  /** Where the program is in the script. */
  program: Range,
  /** Where the reporter's own code is in the program. */
  example: Range.nullable(),
  /** The script's command can run another program in its place, the host for trials included. */
  replaceable: z.boolean(),
  /** The program needs nothing of the script and does not end the process, so it can be the body of a test. */
  fitsTest: z.boolean(),
});
export type SnippetDetails = z.infer<typeof SnippetDetails>;
