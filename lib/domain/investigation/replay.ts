/** What the replay of a proof says about the proof that a bundle records. */
import type { RecordedCheck } from './proof';

type Line = Pick<RecordedCheck, 'key' | 'result' | 'summary'>;

/** A flaky test fails by chance, so the record is not wrong to lack it. */
const FLAKY_CHECK = 'suite:flaky';

/** The checks whose recorded result is better than the replay's. A better result in the replay is not reported. */
export function overstatements(recorded: readonly Line[], replayed: readonly Line[]): string[] {
  const resultIn = (lines: readonly Line[], key: string) => lines.find((line) => line.key === key)?.result;
  const unconfirmed = recorded.filter(({ key, result }) => result === 'passed' && resultIn(replayed, key) !== 'passed');
  const omitted = replayed.filter(
    ({ key, result }) =>
      result === 'concern' && key !== FLAKY_CHECK && (resultIn(recorded, key) ?? 'skipped') === 'skipped',
  );
  return [
    ...unconfirmed.map(({ summary }) => `Recorded, but not confirmed: ${summary}`),
    ...omitted.map(({ summary }) => `A concern that the record leaves out: ${summary}`),
  ];
}
