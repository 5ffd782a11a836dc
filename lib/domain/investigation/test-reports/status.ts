export const TEST_STATUSES = ['passed', 'failed', 'skipped'] as const;
export type TestStatus = (typeof TEST_STATUSES)[number];

/** The name of the result that stands for a file itself: one that died, or a plain script that is its own test. */
export const WHOLE_FILE = '(the file as a whole)';

export const joinNames = (names: readonly string[]) => names.filter(Boolean).join(' › ');
