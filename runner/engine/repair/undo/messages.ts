/** The sentences that say what a stopgap takes away. */
import type { Behaviour } from '@/runner/engine/variation/observe';
import type { Changed } from './effects';
import type { Purpose } from './purpose';
import type { TakenBack } from './taken-back';

/** The commit that brought the bug. */
export interface Intent {
  name: string;
  message: string;
  purpose: Purpose;
}

const MAX_LENGTH = 90;

export function code(text: string): string {
  const plain = [...text.replace(/\s*\n\s*/g, ' ').replaceAll('`', "'")];
  return `\`${plain.slice(0, MAX_LENGTH).join('')}${plain.length > MAX_LENGTH ? '…' : ''}\``;
}

const resultOf = ({ ended, threw, text }: Behaviour) =>
  !ended
    ? 'runs past its time limit'
    : threw
      ? `throws ${code(threw)}`
      : text
        ? `gives ${code(text)}`
        : 'runs without error';

const nameOf = ({ input: { label } }: Changed) =>
  label.startsWith('The test') ? label.replace('T', 't') : code(label);

export const lostExample = (change: Changed) =>
  `Today ${nameOf(change)} ${resultOf(change.before)}; with this patch it ${resultOf(change.after)}.`;

export const keptExample = (kept: Changed) => `${nameOf(kept)} still ${resultOf(kept.before)}`;

export function whatIsRemoved({ name }: Intent, { line, movedOn }: TakenBack): string {
  const what = line.goes ? `It removes ${code(line.text)}, which` : `In ${code(line.text)}, it takes out logic that`;
  return `${what} ${name}${movedOn ? ' or a later commit' : ''} added.`;
}

export const notKnown = (couldTry: boolean) =>
  `${couldTry ? 'No input was found that shows what that was for' : 'No other input could be tried'}, so whether its purpose is lost is not known.`;
