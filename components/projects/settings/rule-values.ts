/** A project's rules as its form holds them, and back. */
import { withDefaults, type ProjectRules } from '@/lib/contracts/rules';
import { numbersOf, textsOf } from './numbers';

export function ruleValuesOf(rules: ProjectRules) {
  const { autoApprove, speedrunApproves, secondPerson, strictScope } = withDefaults(rules);
  return {
    ...{ autoApprove, speedrunApproves, secondPerson, strictScope },
    method: textsOf(rules.method),
    productionRef: rules.productionRef ?? '',
    rollback: rules.rollback ?? '',
    reportsFolder: rules.reportsFolder ?? '',
    watchMinutes: String(rules.watchMinutes ?? ''),
  };
}
export type RuleValues = ReturnType<typeof ruleValuesOf>;

/** What is left empty is left out, and so has its default. */
export function rulesOf(values: RuleValues): ProjectRules {
  const { autoApprove, speedrunApproves, secondPerson, strictScope, watchMinutes } = values;
  return {
    ...{ autoApprove, speedrunApproves, secondPerson, strictScope },
    productionRef: values.productionRef.trim() || null,
    rollback: values.rollback.trim() || null,
    reportsFolder: values.reportsFolder.trim() || null,
    ...(watchMinutes.trim() && { watchMinutes: Number(watchMinutes) }),
    method: numbersOf(values.method),
  };
}
