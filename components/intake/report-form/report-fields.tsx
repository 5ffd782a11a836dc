import { MarkdownField } from '@/components/ui/code/markdown-field';
import { SelectField, TextField } from '@/components/ui/fields';
import { CONSISTENCY_WORDS, INTAKE_WORDS, REACH_WORDS } from '@/lib/client/words';
import type { ReportValues } from './values';

interface Props {
  values: ReportValues;
  set: (change: Partial<ReportValues>) => void;
}

function bind({ values, set }: Props, name: keyof ReportValues) {
  return { name, value: values[name], onChange: (value: string) => set({ [name]: value }) };
}

export function SymptomFields(props: Props) {
  return (
    <>
      <TextField {...bind(props, 'title')} label="Title" placeholder="What goes wrong, and where" />
      <MarkdownField
        {...bind(props, 'description')}
        label="Description"
        rows={6}
        hint="Markdown. A code snippet with its result and the one you expected is often enough to reproduce the bug."
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField {...bind(props, 'expected')} label={INTAKE_WORDS.expected} rows={2} />
        <TextField {...bind(props, 'actual')} label={INTAKE_WORDS.actual} rows={2} />
      </div>
      <TextField {...bind(props, 'error')} label={INTAKE_WORDS.error} rows={2} code />
    </>
  );
}

export function ContextFields(props: Props) {
  const { values, set } = props;
  return (
    <>
      <TextField {...bind(props, 'steps')} label={INTAKE_WORDS.steps} rows={2} />
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField
          name="consistency"
          label={INTAKE_WORDS.consistency}
          options={CONSISTENCY_WORDS}
          value={values.consistency}
          onChange={(consistency) => set({ consistency })}
        />
        <SelectField
          name="reach"
          label={INTAKE_WORDS.reach}
          options={REACH_WORDS}
          value={values.reach}
          onChange={(reach) => set({ reach })}
        />
        <TextField
          {...bind(props, 'environment')}
          label={INTAKE_WORDS.environment}
          rows={1}
          placeholder="Versions, system, browser"
        />
        <TextField
          {...bind(props, 'began')}
          label={INTAKE_WORDS.began}
          rows={1}
          placeholder="The last version that worked, and what changed"
        />
      </div>
    </>
  );
}
