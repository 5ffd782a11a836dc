import { ApiError } from '@/lib/contracts/errors';
import type { JobResult } from '@/lib/contracts/runner-protocol';

/** What the test of an agent tells the person who asked for it. */
export function testSummary(result: JobResult): string {
  if (result.type === 'blocked') return result.reason;
  if (result.type === 'agent_works') return result.message;
  throw new ApiError('invalid', `The test of an agent cannot end as ${result.type}.`);
}
