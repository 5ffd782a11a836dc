import type { Lane, Level, Reach, Severity } from './vocabulary';

/** Each from 0 to 10. */
export interface RiskInputs {
  userImpact: number;
  systemRisk: number;
  businessImpact: number;
}

const USER_IMPACT: Record<Reach, number> = { all: 10, some: 6, unknown: 4, one: 2, none: 0 };
const GRAVE = /\b(?:data loss|corrupt|security|vulnerab|injection|leak|outage)/i;
const DISRUPTIVE = /\b(?:crash|hangs?\b|freez|deadlock|panic|500\b)/i;
const COSTLY = /\b(?:payment|checkout|invoice|billing|charge|refund|revenue|sign[ -]?in|log[ -]?in)/i;

/** A first estimate, from who is affected and the report's own words. */
export const estimateRisk = (reach: Reach | undefined, reportText: string): RiskInputs => ({
  userImpact: USER_IMPACT[reach ?? 'unknown'],
  systemRisk: GRAVE.test(reportText) ? 9 : DISRUPTIVE.test(reportText) ? 6 : 3,
  businessImpact: COSTLY.test(reportText) ? 7 : 3,
});

export function severityOf({ userImpact, systemRisk, businessImpact }: RiskInputs, lane: Lane): Severity {
  const risk = (4 * userImpact + 3 * systemRisk + 3 * businessImpact) / 10;
  if (risk >= 8 || lane === 'hotfix') return 'critical';
  return risk >= 5 ? 'high' : risk >= 3 ? 'medium' : 'low';
}

/** The risk of making a change, tests aside: by its size, and by whether callers outside the project can notice it. */
export function changeRisk(change: { files: number; lines: number; publicInterface: boolean }): Level {
  if (change.files >= 3 || change.lines > 100) return 'high';
  return change.files === 2 || change.lines > 20 || change.publicInterface ? 'medium' : 'low';
}
