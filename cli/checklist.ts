import type { Check } from '@/lib/contracts/evidence';
import { oneLine } from './output';

const SHOWN_DETAILS = 5;

/** A proof, one line a check. Only checks that count against the patch show their details. */
export function checklist(checks: Omit<Check, 'runIds'>[], waived: string[] = []): string {
  const shown = checks.filter(({ result, summary }, at) => result !== 'skipped' || summary !== checks[at - 1]?.summary);
  const lines = shown.flatMap(({ key, result, summary, details }) => {
    const word = result === 'blocked' && waived.includes(key) ? 'waived' : result;
    const head = `  ${word.padEnd(8)} ${oneLine(summary)}${result === 'blocked' ? ` [${oneLine(key)}]` : ''}`;
    if (result === 'passed' || result === 'skipped') return [head];
    const more = details.length > SHOWN_DETAILS ? [`and ${details.length - SHOWN_DETAILS} more`] : [];
    return [head, ...[...details.slice(0, SHOWN_DETAILS), ...more].map((text) => ' '.repeat(13) + oneLine(text))];
  });
  return lines.join('\n');
}
