import { MarkdownField } from '@/components/ui/code/markdown-field';
import { SelectField, TextField } from '@/components/ui/fields';
import type { FieldProps } from '@/lib/client/fields';
import { CONSISTENCY_WORDS, INTAKE_WORDS, REACH_WORDS } from '@/lib/client/words';
import type { ReportValues } from './values';

interface Props {
  field: FieldProps<ReportValues>;
}

export function SymptomFields({ field }: Props) {
  return (
    <>
      <TextField {...field.title} label="Title" placeholder="What goes wrong, and where" />
      <MarkdownField
        {...field.description}
        label="Description"
        rows={6}
        hint="Markdown. A code snippet with its result and the one you expected is often enough to reproduce the bug."
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField {...field.expected} label={INTAKE_WORDS.expected} rows={2} />
        <TextField {...field.actual} label={INTAKE_WORDS.actual} rows={2} />
      </div>
      <TextField {...field.error} label={INTAKE_WORDS.error} rows={2} code />
    </>
  );
}

export function ContextFields({ field }: Props) {
  return (
    <>
      <TextField {...field.steps} label={INTAKE_WORDS.steps} rows={2} />
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField {...field.consistency} label={INTAKE_WORDS.consistency} options={CONSISTENCY_WORDS} />
        <SelectField {...field.reach} label={INTAKE_WORDS.reach} options={REACH_WORDS} />
        <TextField
          {...field.environment}
          label={INTAKE_WORDS.environment}
          rows={1}
          placeholder="Versions, system, browser"
        />
        <TextField
          {...field.began}
          label={INTAKE_WORDS.began}
          rows={1}
          placeholder="The last version that worked, and what changed"
        />
      </div>
    </>
  );
}
