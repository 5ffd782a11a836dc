import { expect, test } from 'vitest';
import { ProjectRules, withDefaults } from '@/lib/contracts/rules';
import { RULES } from '@/lib/domain/defaults';
import { rulesOf, ruleValuesOf } from './rule-values';

test('saving the form keeps every rule that there is', () => {
  const rules = {
    autoApprove: true,
    speedrunApproves: true,
    secondPerson: true,
    strictScope: true,
    productionRef: 'production',
    rollback: 'Run the deploy job again.',
    reportsFolder: 'docs/bugs',
    watchMinutes: 0,
    method: { cycles: 4, hotfixWatchHours: 0 },
  };
  expect(Object.keys(rules).sort()).toEqual(Object.keys(ProjectRules.shape).sort());
  expect(rulesOf(ruleValuesOf(rules))).toEqual(rules);
});

test('an untouched form keeps the defaults', () => {
  expect(withDefaults(rulesOf(ruleValuesOf({})))).toEqual(RULES);
});
