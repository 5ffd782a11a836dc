import { junitCases, type JUnitCase } from '@/lib/domain/investigation/test-reports/junit';
import type { Reported } from '../test-framework';

/** Null if the text is no JUnit XML. Frameworks differ in what they put in a case's class and name. */
export function readJUnitReport(text: string, nameOf: (test: JUnitCase) => string): Reported[] | null {
  const cases = junitCases(text);
  if (!Array.isArray(cases)) return null;
  return cases.map((test) => ({
    file: test.file || null,
    name: nameOf(test),
    status: test.status,
    failure: test.output || undefined,
  }));
}
