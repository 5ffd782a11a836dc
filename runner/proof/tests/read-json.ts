import { z } from 'zod';
import { parseJson } from '@/lib/domain/parse-json';
import { joinNames, RUNNERS, TEST_STATUSES, WHOLE_FILE, type Report, type Reported, type TestStatus } from './types';

const JournalStart = z.object({ runner: z.enum(RUNNERS) });
const JournalEntry = z.object({
  file: z.string().nullable(),
  names: z.array(z.string()),
  status: z.enum(TEST_STATUSES),
});

/** Reads what one of our listeners wrote: the runner's name, then a result a line. */
export function readJournal(text: string): Report | null {
  const [first, ...rest] = text.split('\n').map(parseJson);
  const start = JournalStart.safeParse(first);
  if (!start.success) return null;
  const entries = rest.flatMap((line) => JournalEntry.safeParse(line).data ?? []);
  const tests = entries.map(({ file, names, status }) => ({ file, name: joinNames(names), status }));
  return { runner: start.data.runner, tests };
}

const JestReport = z.object({
  testResults: z.array(
    z.object({
      name: z.string(),
      status: z.string(),
      assertionResults: z.array(
        z.object({ ancestorTitles: z.array(z.string()), title: z.string(), status: z.string() }),
      ),
    }),
  ),
});

const toStatus = (status: string): TestStatus => (status === 'passed' || status === 'failed' ? status : 'skipped');

/** Vitest writes the same format as Jest. */
export function readJestJson(text: string, runner: 'Jest' | 'Vitest'): Report | null {
  const report = JestReport.safeParse(parseJson(text));
  if (!report.success) return null;
  const tests = report.data.testResults.flatMap(({ name: file, status, assertionResults }): Reported[] => {
    const results = assertionResults.map((test) => ({
      file,
      name: joinNames([...test.ancestorTitles, test.title]),
      status: toStatus(test.status),
    }));
    const died = status === 'failed' && !results.some((test) => test.status === 'failed');
    return died ? [...results, { file, name: WHOLE_FILE, status }] : results;
  });
  return { runner, tests };
}
