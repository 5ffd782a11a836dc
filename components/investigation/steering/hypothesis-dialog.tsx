import { ChoiceCards } from '@/components/ui/choice-cards';
import { Dialog } from '@/components/ui/dialog';
import { Disclosure } from '@/components/ui/disclosure';
import { SelectField, TextField } from '@/components/ui/fields';
import { CodeField } from '@/components/ui/file-fields';
import { DIALOG_FOOTER, Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { CATEGORY_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { NewHypothesis } from '@/lib/contracts/steering';
import { LIMITS } from '@/lib/domain/defaults';
import type { HypothesisCategory } from '@/lib/domain/vocabulary';
import { NO_PLACE, PlaceFields, placeOf } from './place-fields';
import { useJobRequestForm } from './use-job-request-form';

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

export function HypothesisDialog({ onClose }: { onClose: () => void }) {
  const { values, set, form } = useJobRequestForm({
    name: 'experiment',
    initial: BLANK,
    shape: NewHypothesis,
    // The shape keeps only the fields of the chosen kind.
    toBody: ({ claim, category, likelihood, file, line, ...experiment }) => ({
      claim,
      category,
      likelihood: Number(likelihood),
      at: placeOf({ file, line }),
      experiment,
    }),
    send: (request) => call(api.addHypothesis, request),
    onDone: onClose,
  });
  return (
    <Dialog
      shape="large"
      title="Add a hypothesis"
      description="A runner makes your experiment. The hypothesis is confirmed if the bug then goes away."
      onClose={onClose}
    >
      <Form {...form} submitLabel="Run the experiment" footerClassName={DIALOG_FOOTER}>
        <TextField
          name="claim"
          label="Claim"
          rows={2}
          placeholder="What causes the bug, in one sentence"
          value={values.claim}
          onChange={(claim) => set({ claim })}
        />
        <ChoiceCards<Kind> label="Experiment" choices={KINDS} value={values.kind} onChange={(kind) => set({ kind })} />
        {values.kind === 'patch' && (
          <CodeField
            name="experiment.patch"
            label="Patch"
            limit={LIMITS.patch}
            hint="A unified diff, as git diff prints it."
            value={values.patch}
            onChange={(patch) => set({ patch })}
          />
        )}
        {values.kind === 'variable' && (
          <div className="grid grid-cols-2 gap-2">
            <TextField
              name="experiment.name"
              label="Variable"
              code
              placeholder="TZ"
              value={values.name}
              onChange={(name) => set({ name })}
            />
            <TextField
              name="experiment.value"
              label="Value"
              code
              placeholder="UTC"
              value={values.value}
              onChange={(value) => set({ value })}
            />
          </div>
        )}
        {values.kind === 'commit' && (
          <TextField
            name="experiment.commit"
            label="Commit"
            code
            value={values.commit}
            onChange={(commit) => set({ commit })}
          />
        )}
        <Disclosure summary="Place, category and likelihood">
          <div className="space-y-4">
            <PlaceFields values={values} set={set} />
            <div className="grid grid-cols-2 gap-2">
              <SelectField
                name="category"
                label="Category"
                options={CATEGORY_WORDS}
                value={values.category}
                onChange={(category) => set({ category })}
              />
              <TextField
                name="likelihood"
                label="Likelihood in percent"
                inputMode="numeric"
                value={values.likelihood}
                onChange={(likelihood) => set({ likelihood })}
              />
            </div>
          </div>
        </Disclosure>
      </Form>
    </Dialog>
  );
}
