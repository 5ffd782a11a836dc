import { z } from 'zod';
import { parseJson } from '@/lib/domain/parse-json';
import { joinNames, RUNNERS, TEST_STATUSES, WHOLE_FILE, type Report, type Reported, type TestStatus } from './types';

const JournalStart = z.object({ runner: z.enum(RUNNERS) });
const JournalEntry = z.object({
  file: z.string().nullable(),
  names: z.array(z.string()),
  status: z.enum(TEST_STATUSES),
  failure: z.string().optional(),
});

/** Reads what one of our listeners wrote: the runner's name, then a result a line. */
export function readJournal(text: string): Report | null {
  const [first, ...rest] = text.split('\n').map(parseJson);
  const start = JournalStart.safeParse(first);
  if (!start.success) return null;
  const entries = rest.flatMap((line) => JournalEntry.safeParse(line).data ?? []);
  const tests = entries.map(({ names, ...test }) => ({ ...test, name: joinNames(names) }));
  return { runner: start.data.runner, tests };
}

const JestReport = z.object({
  testResults: z.array(
    z.object({
      name: z.string(),
      status: z.string(),
      message: z.string().nullish(),
      assertionResults: z.array(
        z.object({
          ancestorTitles: z.array(z.string()),
          title: z.string(),
          status: z.string(),
          failureMessages: z.array(z.string()).nullish(),
        }),
      ),
    }),
  ),
});

const toStatus = (status: string): TestStatus => (status === 'passed' || status === 'failed' ? status : 'skipped');

/** Vitest writes the same format as Jest. */
export function readJestJson(text: string, runner: 'Jest' | 'Vitest'): Report | null {
  const report = JestReport.safeParse(parseJson(text));
  if (!report.success) return null;
  const tests = report.data.testResults.flatMap(({ name: file, status, message, assertionResults }): Reported[] => {
    const results = assertionResults.map((test) => ({
      file,
      name: joinNames([...test.ancestorTitles, test.title]),
      status: toStatus(test.status),
      failure: test.failureMessages?.join('\n') || undefined,
    }));
    const died = status === 'failed' && !results.some((test) => test.status === 'failed');
    return died ? [...results, { file, name: WHOLE_FILE, status, failure: message || undefined }] : results;
  });
  return { runner, tests };
}
