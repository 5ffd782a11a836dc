import { paragraphs } from '../text/words';

type TextField = 'title' | 'description' | 'expected' | 'actual' | 'error' | 'steps' | 'environment' | 'began';

export type ReportText = Partial<Record<TextField, string>> & { answers?: readonly { answer: string }[] };

/** All that the reporter wrote, as one text. */
export function textOfReport(report: ReportText): string {
  const { title, description, expected, actual, error, steps, environment, began, answers = [] } = report;
  const replies = answers.map(({ answer }) => answer);
  return paragraphs(title, description, expected, actual, error, steps, environment, began, ...replies);
}

export const isReportedAsRare = ({ consistency }: { consistency?: string }) =>
  consistency === 'sometimes' || consistency === 'once';
