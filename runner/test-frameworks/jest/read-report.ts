import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import { joinNames, WHOLE_FILE, type TestStatus } from '@/lib/domain/investigation/test-reports/status';
import type { Reported } from '../test-framework';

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
export function readJestReport(text: string): Reported[] | null {
  const report = JestReport.safeParse(parseJson(text));
  if (!report.success) return null;
  return report.data.testResults.flatMap(({ name: file, status, message, assertionResults }): Reported[] => {
    const results = assertionResults.map((test) => ({
      file,
      name: joinNames([...test.ancestorTitles, test.title]),
      status: toStatus(test.status),
      failure: test.failureMessages?.join('\n') || undefined,
    }));
    const died = status === 'failed' && !results.some((test) => test.status === 'failed');
    return died ? [...results, { file, name: WHOLE_FILE, status, failure: message || undefined }] : results;
  });
}
