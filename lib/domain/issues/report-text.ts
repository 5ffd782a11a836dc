type TextField = 'title' | 'description' | 'expected' | 'actual' | 'error' | 'steps' | 'environment' | 'began';

export type ReportText = Partial<Record<TextField, string>> & { answers?: readonly { answer: string }[] };

/** All that the reporter wrote, as one text. */
export function textOfReport(report: ReportText): string {
  const { title, description, expected, actual, error, steps, environment, began, answers = [] } = report;
  return [
    title,
    description,
    expected,
    actual,
    error,
    steps,
    environment,
    began,
    ...answers.map(({ answer }) => answer),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export const isReportedAsRare = ({ consistency }: { consistency?: string }) =>
  consistency === 'sometimes' || consistency === 'once';
