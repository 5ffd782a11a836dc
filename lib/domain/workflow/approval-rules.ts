/** When a fix goes through with no person. */
import { changeRisk } from '../patch/extent';
import type { ApprovalRule } from '../vocabulary';
import { isApprovable } from './agent-tasks';
import { doubtingOption } from './state';
import type { OptionState, Workflow } from './types';

export interface RuleDecision {
  /** Null where the project does not permit what the lane asks for. */
  rule: ApprovalRule | null;
  /** Why a person must decide. With none, the rule approves `optionId`. */
  objections: string[];
  optionId: string;
}

function objectionsTo(
  { cause, forensic, lane, rules: { method } }: Workflow,
  { traits, review }: OptionState,
): string[] {
  const needed = lane === 'hotfix' ? method.hotfixConfidence : method.ruleConfidence;
  const risk = traits ? changeRisk(traits, cause?.publicInterface ?? false) : 'unknown';
  return [
    forensic && 'There is no reproducer.',
    Boolean(traits?.stopgap) && 'It is only a stopgap.',
    traits?.rejectedBefore && 'A person has rejected the same change before.',
    (cause?.confidence ?? 0) < needed && `Confidence is ${cause?.confidence ?? 0}%, under ${needed}%.`,
    cause?.rivals && 'Several causes are still plausible.',
    risk !== 'low' && `The risk of the change is ${risk}.`,
    !traits?.clean && 'The proof has a concern or a waiver.',
    review !== 'solid' && (review === 'wanting' ? 'The review found it wanting.' : 'Nobody has reviewed it.'),
  ].filter((objection) => typeof objection === 'string');
}

function ruleOf({ lane, rules }: Workflow): ApprovalRule | null {
  if (lane === 'speedrun' && rules.speedrunApproves) return 'speedrun';
  return rules.autoApprove && ['standard', 'speedrun', 'hotfix'].includes(lane) ? 'low_risk' : null;
}

/** What the project's rules make of the options that can be approved. Null where nobody expects them to approve. */
export function decideByRules(state: Workflow): RuleDecision | null {
  const rule = ruleOf(state);
  if (!rule && state.lane !== 'speedrun') return null;
  const [best, next] = state.options
    .filter((option) => isApprovable(state, option))
    .map((option) => ({ optionId: option.id, objections: objectionsTo(state, option) }))
    .sort((a, b) => a.objections.length - b.objections.length);
  if (!best) return null;
  const objections = [
    !rule && 'The project does not let a speedrun approve by itself.',
    ...best.objections,
    next?.objections.length === 0 && 'More than one option qualifies, and the trade-off is a person’s to make.',
    state.options.some(({ review, decision }) => review === 'blocked' && !decision) &&
      'A review found a security flaw.',
    state.options.some(({ decision }) => decision) && 'A person has turned an option down.',
    doubtingOption(state) && 'The reproducer is in doubt.',
    state.stop !== null && state.stop.reason !== 'no_fix' && 'The work was stopped.',
  ].filter((objection) => typeof objection === 'string');
  return { rule, objections, optionId: best.optionId };
}
