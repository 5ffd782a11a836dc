import type { Lane, Reach, Severity } from '../vocabulary';

/** Each from 0 to 10. */
export interface RiskInputs {
  userImpact: number;
  systemRisk: number;
  businessImpact: number;
}

const USER_IMPACT: Record<Reach, number> = { all: 10, some: 6, unknown: 4, one: 2, none: 0 };
const SEVERE = /\b(?:data loss|corrupt|security|vulnerab|injection|leak|outage)/i;
const DISRUPTIVE = /\b(?:crash|hangs?\b|freez|deadlock|panic|500\b)/i;
const COSTLY = /\b(?:payment|checkout|invoice|billing|charge|refund|revenue|sign[ -]?in|log[ -]?in)/i;

/** A first estimate, from who is affected and the report's own words. */
export const estimateRisk = (reach: Reach | undefined, reportText: string): RiskInputs => ({
  userImpact: USER_IMPACT[reach ?? 'unknown'],
  systemRisk: SEVERE.test(reportText) ? 9 : DISRUPTIVE.test(reportText) ? 6 : 3,
  businessImpact: COSTLY.test(reportText) ? 7 : 3,
});

export const riskScore = ({ userImpact, systemRisk, businessImpact }: RiskInputs) =>
  (4 * userImpact + 3 * systemRisk + 3 * businessImpact) / 10;

export function severityOf(inputs: RiskInputs, lane: Lane): Severity {
  const risk = riskScore(inputs);
  if (risk >= 8 || lane === 'hotfix') return 'critical';
  return risk >= 5 ? 'high' : risk >= 3 ? 'medium' : 'low';
}
