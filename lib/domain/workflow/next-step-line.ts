/** An issue's next step for a row of plain text, with the reason if no runner will take it. */
export const stepInOneLine = ({ headline, noRunner }: { headline: string; noRunner: string | null }) =>
  noRunner ? `${headline}. ${noRunner.replaceAll('`', '')}` : headline;
