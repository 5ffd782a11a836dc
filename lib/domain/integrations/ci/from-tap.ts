import type { TapPoint } from '@/lib/domain/investigation/test-reports/tap';
import { failureOf, type Failure } from './failure';

/** Where node:test says that the test is written. */
const LOCATION = /^location: ['"](.{1,500}?):\d+:\d+['"]$/;
/** A suite fails along with its tests, and a test is cancelled along with its suite. */
const FOLLOWS_ANOTHER = /^failureType: '(?:subtestsFailed|cancelledByParent)'$/;

export const isOwnFailure = ({ status, hasFailedSubtest, notes }: TapPoint) =>
  status === 'failed' &&
  !notes.some((line) => FOLLOWS_ANOTHER.test(line)) &&
  (!hasFailedSubtest || notes.some((line) => line.startsWith('failureType: ')));

export function failureOfPoint({ names, notes }: TapPoint): Failure {
  const file = notes.map((line) => LOCATION.exec(line)?.[1]).find(Boolean);
  const [first = '', ...rest] = names;
  // Vitest's flat TAP joins the names itself.
  const parts = rest.length === 0 && /^\S+\.[cm]?[jt]sx? > /.test(first) ? first.split(' > ') : names;
  return failureOf(
    file,
    parts,
    notes.filter((line) => !line.startsWith('duration_ms: ')),
  );
}
