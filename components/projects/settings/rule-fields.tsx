import { CheckField } from '@/components/ui/check-field';
import { TextField } from '@/components/ui/fields';
import type { FieldProps } from '@/lib/client/fields';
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

export function ApprovalFields({ field }: { field: FieldProps<RuleValues> }) {
  return SWITCHES.map(([rule, label, hint]) => <CheckField key={rule} {...field[rule]} label={label} hint={hint} />);
}

export function ShippingFields({ field }: { field: FieldProps<RuleValues> }) {
  return (
    <>
      <TextField
        {...field.productionRef}
        label="Production ref"
        code
        hint="The branch or tag from which hotfixes start. Empty for the default branch."
      />
      <TextField
        {...field.rollback}
        label="How to roll back"
        rows={2}
        hint="The first step of every hotfix’s rollback plan."
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          {...field.reportsFolder}
          label="Reports folder"
          code
          hint="Reports are committed there, in a second commit of the fix branch. Empty for none."
        />
        <TextField
          {...field.watchMinutes}
          label="Minutes between checks of the branch"
          inputMode="numeric"
          placeholder={String(RULES.watchMinutes)}
          hint="0 leaves it to the push webhook."
        />
      </div>
    </>
  );
}
