/** A project's rules as its form holds them, and back. */
import { withDefaults, type ProjectRules } from '@/lib/contracts/rules';
import type { Method } from '@/lib/domain/defaults';

export function ruleValuesOf(rules: ProjectRules) {
  const { autoApprove, speedrunApproves, secondPerson, strictScope } = withDefaults(rules);
  const method: Partial<Record<keyof Method, string>> = Object.fromEntries(
    Object.entries(rules.method ?? {}).map(([name, number]) => [name, String(number)]),
  );
  return {
    ...{ autoApprove, speedrunApproves, secondPerson, strictScope, method },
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
  const given = Object.entries(values.method).filter(([, number]) => number.trim() !== '');
  return {
    ...{ autoApprove, speedrunApproves, secondPerson, strictScope },
    productionRef: values.productionRef.trim() || null,
    rollback: values.rollback.trim() || null,
    reportsFolder: values.reportsFolder.trim() || null,
    ...(watchMinutes.trim() && { watchMinutes: Number(watchMinutes) }),
    method: Object.fromEntries(given.map(([name, number]) => [name, Number(number)])),
  };
}
