/** One of the project's own tests, in any language. Its script runs the test command and heeds that test alone. */
import { z } from 'zod';
import { testInReport } from '@/lib/domain/integrations/ci/ci-report';
import type { ReproducerKind } from '../kind';
import { reproduceCiTest } from './ci-test';
import { reproduceNamedTest } from './failing-test';

export const test: ReproducerKind<null> = {
  name: 'test',
  looksFor: ['the name of a failing test'],
  details: z.null(),
  claims: (report) => Boolean(testInReport(report)),
  write(request) {
    const fromCi = testInReport(request.report);
    return fromCi ? reproduceCiTest(request, fromCi) : reproduceNamedTest(request);
  },
};
