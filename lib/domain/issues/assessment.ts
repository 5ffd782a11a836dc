/** What kind of bug it is and how much it matters, each value with where it comes from. */
import { problemTypeOf } from './problem-type';
import { estimateRisk, type RiskInputs } from './risk';
import type { Complexity, ProblemType, Reach } from '../vocabulary';

export interface Assessment extends RiskInputs {
  problemType: ProblemType;
  reach: Reach;
  complexity: Complexity;
}

export type SourcedAssessment = { [Key in keyof Assessment]: { value: Assessment[Key]; source: string } };

interface Sources {
  reportText: string;
  reach: Reach | undefined;
  /** A steady reproducer, and a cause that an experiment pinned to one place. */
  pinned: boolean;
  agent: (Assessment & { author: string }) | null;
  corrections: Partial<SourcedAssessment>;
}

const WORDS = 'Estimated from the report’s words';

/** A person's correction wins over an agent's judgement, and that over the estimate. */
export function assessIssue({ reportText, reach, pinned, agent, corrections }: Sources): SourcedAssessment {
  function pick<Key extends keyof Assessment>(key: Key, value: Assessment[Key], source: string) {
    const corrected = corrections[key] as { value: Assessment[Key]; source: string } | undefined;
    return corrected ?? (agent ? { value: agent[key], source: `Assessed by ${agent.author}` } : { value, source });
  }
  const reached = pick('reach', reach ?? 'unknown', reach ? 'Given by the reporter' : 'The report does not say');
  const estimate = estimateRisk(reached.value, reportText);
  const byReach = { value: estimate.userImpact, source: 'Follows from who is affected' };
  return {
    problemType: pick('problemType', problemTypeOf(reportText), WORDS),
    reach: reached,
    complexity: pick(
      'complexity',
      pinned ? 'simple' : 'complex',
      pinned ? 'An experiment pinned the cause to one place' : 'Complex until shown to be simple',
    ),
    userImpact:
      corrections.userImpact ?? (corrections.reach ? byReach : pick('userImpact', byReach.value, byReach.source)),
    systemRisk: pick('systemRisk', estimate.systemRisk, WORDS),
    businessImpact: pick('businessImpact', estimate.businessImpact, WORDS),
  };
}

export const inputsOf = ({ userImpact, systemRisk, businessImpact }: SourcedAssessment): RiskInputs => ({
  userImpact: userImpact.value,
  systemRisk: systemRisk.value,
  businessImpact: businessImpact.value,
});
