import { ChoiceCards } from '@/components/ui/choice-cards';
import { Disclosure } from '@/components/ui/disclosure';
import { SelectField, TextField } from '@/components/ui/fields';
import { CodeField } from '@/components/ui/file-fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { CATEGORY_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { NewHypothesis } from '@/lib/contracts/steering';
import { LIMITS } from '@/lib/domain/defaults';
import type { HypothesisCategory } from '@/lib/domain/vocabulary';
import { NO_PLACE, PlaceFields, placeOf } from './place-fields';
import type { DialogProps } from './use-issue-form';
import { useJobRequestDialog } from './use-job-request-dialog';

type Kind = NewHypothesis['experiment']['kind'];

const KINDS = [
  { value: 'patch', label: 'Apply a patch', hint: 'It changes only the suspected cause, and is never shipped.' },
  { value: 'variable', label: 'Set a variable', hint: 'The reproducer runs with it in its environment.' },
  { value: 'commit', label: 'Try a commit', hint: 'The bug should be there, and absent from its parent.' },
] as const;

const BLANK = {
  ...NO_PLACE,
  claim: '',
  category: 'logic' as HypothesisCategory,
  likelihood: '50',
  kind: 'patch' as Kind,
  patch: '',
  name: '',
  value: '',
  commit: '',
};

export function HypothesisDialog(dialog: DialogProps) {
  const { values, field, form } = useJobRequestDialog(api.addHypothesis, dialog, {
    name: 'experiment',
    initial: BLANK,
    // The shape keeps only the fields of the chosen kind.
    toBody: ({ claim, category, likelihood, file, line, ...experiment }) => ({
      claim,
      category,
      likelihood: Number(likelihood),
      at: placeOf({ file, line }),
      experiment,
    }),
  });
  return (
    <FormDialog
      {...form}
      long
      description="A runner makes your experiment. The hypothesis is confirmed if the bug then goes away."
      submitLabel="Run the experiment"
    >
      <TextField {...field.claim} label="Claim" rows={2} placeholder="What causes the bug, in one sentence" />
      <ChoiceCards<Kind> {...field.kind} label="Experiment" choices={KINDS} />
      {values.kind === 'patch' && (
        <CodeField
          {...field.patch}
          name="experiment.patch"
          label="Patch"
          limit={LIMITS.patch}
          hint="A unified diff, as git diff prints it."
        />
      )}
      {values.kind === 'variable' && (
        <div className="grid grid-cols-2 gap-2">
          <TextField {...field.name} name="experiment.name" label="Variable" code placeholder="TZ" />
          <TextField {...field.value} name="experiment.value" label="Value" code placeholder="UTC" />
        </div>
      )}
      {values.kind === 'commit' && <TextField {...field.commit} name="experiment.commit" label="Commit" code />}
      <Disclosure summary="Place, category and likelihood">
        <div className="space-y-4">
          <PlaceFields field={field} />
          <div className="grid grid-cols-2 gap-2">
            <SelectField {...field.category} label="Category" options={CATEGORY_WORDS} />
            <TextField {...field.likelihood} label="Likelihood in percent" inputMode="numeric" />
          </div>
        </div>
      </Disclosure>
    </FormDialog>
  );
}
