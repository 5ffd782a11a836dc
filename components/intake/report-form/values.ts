/** A report as its form holds it, and as it is sent. */
import type { Issue } from '@/lib/contracts/issue';
import { requiredText } from '@/lib/contracts/primitives';
import type { Intake } from '@/lib/contracts/report';
import { LIMITS } from '@/lib/domain/defaults';

/** The API stores a report that lacks these and asks later; a form can ask at once. */
export const REQUIRED_BY_FORMS = {
  description: requiredText(LIMITS.text),
  command: requiredText(LIMITS.command).optional(),
  reproducer: requiredText(LIMITS.reproducer).optional(),
};

export const BLANK_REPORT = {
  title: '',
  description: '',
  expected: '',
  actual: '',
  error: '',
  steps: '',
  environment: '',
  began: '',
  consistency: 'unknown' as NonNullable<Intake['consistency']>,
  reach: 'unknown' as NonNullable<Intake['reach']>,
};
export type ReportValues = typeof BLANK_REPORT;

export const reportOf = ({ title, description, intake }: Issue): ReportValues => ({
  ...BLANK_REPORT,
  ...intake,
  title,
  description,
});

export interface ReproducerValues {
  kind: 'none' | 'command' | 'script';
  command: string;
  script: string;
}

/** Only the chosen kind is sent, though the other one's text is kept.  */
export function reproducerOf({ kind, command, script }: ReproducerValues) {
  if (kind === 'none') return {};
  return kind === 'command' ? { command } : { reproducer: script };
}
