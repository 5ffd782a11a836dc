import { PROOF_RULES, type CheckResult, type ProofRule, type Reading } from './vocabulary';

export interface ProofLine {
  rule: ProofRule;
  result: CheckResult;
  waived: boolean;
  /** What the recorded runs that it cites say about the bug. */
  readings: readonly Reading[];
}

/**
 * A proof passes on what was recorded, never on a runner's claim: no rule is missing or broken, and the bug was
 * present before the patch and absent after it.
 * In forensic mode there is no reproducer to show that.
 */
export function proofVerdict(lines: readonly ProofLine[], forensic = false): 'passed' | 'failed' {
  const complete = PROOF_RULES.every((rule) => lines.some((line) => line.rule === rule));
  const unbroken = lines.every(({ result, waived }) => result !== 'failed' && (result !== 'blocked' || waived));
  const readings = lines.filter(({ rule }) => rule === 'reproducer').flatMap((line) => line.readings);
  const bugWentAway = readings.includes('present') && readings.includes('absent');
  return complete && unbroken && (bugWentAway || forensic) ? 'passed' : 'failed';
}
