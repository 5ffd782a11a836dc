import { PROOF_RULES, type CheckResult, type ProofRule, type Reading } from './vocabulary';

export interface ProofLine {
  rule: ProofRule;
  result: CheckResult;
  waived: boolean;
  /** What the recorded runs that it cites say about the bug. */
  readings: readonly Reading[];
}

/** A proof passes on what was recorded, never on a runner's say-so: no rule missing, none broken, and the bug seen to go. */
export function proofVerdict(lines: readonly ProofLine[]): 'passed' | 'failed' {
  const complete = PROOF_RULES.every((rule) => lines.some((line) => line.rule === rule));
  const unbroken = lines.every(({ result, waived }) => result !== 'failed' && (result !== 'blocked' || waived));
  const readings = lines.filter(({ rule }) => rule === 'reproducer').flatMap((line) => line.readings);
  return complete && unbroken && readings.includes('present') && readings.includes('absent') ? 'passed' : 'failed';
}
