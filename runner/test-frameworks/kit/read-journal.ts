import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import { joinNames, TEST_STATUSES } from '@/lib/domain/investigation/test-reports/status';
import type { Reported } from '../test-framework';

const JournalEntry = z.object({
  file: z.string().nullable(),
  names: z.array(z.string()),
  status: z.enum(TEST_STATUSES),
  failure: z.string().optional(),
});

/** Reads what one of our listeners wrote: a result a line, so that a crash loses none. */
export const readJournal = (text: string): Reported[] =>
  text
    .split('\n')
    .flatMap((line) => JournalEntry.safeParse(parseJson(line)).data ?? [])
    .map(({ names, ...test }) => ({ ...test, name: joinNames(names) }));
