import { ChoiceCards } from '@/components/ui/choice-cards';
import { TextField } from '@/components/ui/fields';
import { CodeField } from '@/components/ui/file-fields';
import type { FieldProps } from '@/lib/client/fields';
import { LIMITS } from '@/lib/domain/defaults';
import type { ReproducerValues } from './values';

const KINDS = [
  { value: 'none', label: 'From the report', hint: 'The investigator writes a reproducer from your words.' },
  { value: 'command', label: 'A failing command', hint: 'It fails while the bug is there, like a red test.' },
  { value: 'script', label: 'A script', hint: 'It exits 1 if the bug is present, and 0 if it is absent.' },
] as const;

interface Props {
  values: ReproducerValues;
  field: FieldProps<ReproducerValues>;
  required?: boolean;
}

export function ReproducerFields({ values, field, required }: Props) {
  return (
    <>
      <ChoiceCards {...field.kind} label="Reproducer" choices={required ? KINDS.slice(1) : KINDS} />
      {values.kind === 'command' && (
        <TextField
          {...field.command}
          label="Command"
          code
          rows={1}
          placeholder="npm test -- cart"
          hint="It runs in the repository root, in a sandbox."
        />
      )}
      {values.kind === 'script' && (
        <CodeField
          {...field.script}
          name="reproducer"
          label="Script"
          limit={LIMITS.reproducer}
          placeholder="#!/usr/bin/env node"
          hint="It runs in the repository root, in a sandbox. Its first line names its interpreter."
        />
      )}
    </>
  );
}
