/** What the replay of a proof says about the proof that a bundle records. */
import { proofVerdict } from './proof';
import type { CheckResult, ProofRule, Reading } from './vocabulary';

interface Line {
  key: string;
  rule: ProofRule;
  result: CheckResult;
  summary: string;
  runIds: readonly string[];
}

export interface Recorded {
  checks: readonly Line[];
  runs: readonly { id: string; reading: Reading | null }[];
}

/** The verdict of a proof that is kept in memory or in a file, by the rule that the app applies to its rows. */
export function verdictOf({ checks, runs }: Recorded, waived: readonly string[]): 'passed' | 'failed' {
  const readings = new Map(runs.map(({ id, reading }) => [id, reading]));
  return proofVerdict(
    checks.map(({ key, rule, result, runIds }) => ({
      rule,
      result,
      waived: waived.includes(key),
      readings: runIds.flatMap((id) => readings.get(id) ?? []),
    })),
  );
}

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
