import { CheckField } from '@/components/ui/check-field';
import { TextField } from '@/components/ui/fields';
import type { Draft } from '@/lib/client/use-draft';
import { RULES } from '@/lib/domain/defaults';
import type { RuleValues } from './rule-values';

const SWITCHES = [
  [
    'autoApprove',
    'Approve low-risk fixes by rule',
    'It takes a clean proof, a solid review, a confident cause and no change to a public interface. The guided and quick lanes still ask.',
  ],
  ['speedrunApproves', 'Let a speedrun approve by rule', 'The same, but only for issues in the speedrun lane.'],
  ['secondPerson', 'Require a second person', 'Nobody approves their own patch.'],
  [
    'strictScope',
    'Hold people to the scope lock',
    'A person’s patch outside the diagnosed folders is blocked, where it would only raise a concern.',
  ],
] as const;

export function ApprovalFields({ values, set }: Draft<RuleValues>) {
  return SWITCHES.map(([rule, label, hint]) => (
    <CheckField key={rule} label={label} hint={hint} checked={values[rule]} onChange={(on) => set({ [rule]: on })} />
  ));
}

export function ShippingFields({ field }: Draft<RuleValues>) {
  return (
    <>
      <TextField
        {...field.productionRef}
        name="rules.productionRef"
        label="Production ref"
        code
        hint="The branch or tag from which hotfixes start. Empty for the default branch."
      />
      <TextField
        {...field.rollback}
        name="rules.rollback"
        label="How to roll back"
        rows={2}
        hint="The first step of every hotfix’s rollback plan."
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          {...field.reportsFolder}
          name="rules.reportsFolder"
          label="Reports folder"
          code
          hint="Reports are committed there, in a second commit of the fix branch. Empty for none."
        />
        <TextField
          {...field.watchMinutes}
          name="rules.watchMinutes"
          label="Minutes between checks of the branch"
          inputMode="numeric"
          placeholder={String(RULES.watchMinutes)}
          hint="0 leaves it to the push webhook."
        />
      </div>
    </>
  );
}
