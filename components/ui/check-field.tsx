import { use, useId, type ReactNode } from 'react';
import type { Binding } from '@/lib/client/fields';
import { FormErrors } from './form';

interface Props {
  label: string;
  hint?: ReactNode;
  value: boolean;
  onChange: (checked: boolean) => void;
}

export function CheckField({ label, hint, value, onChange }: Props) {
  const id = useId();
  return (
    <div className="flex items-start gap-2">
      <input
        id={id}
        type="checkbox"
        aria-describedby={hint ? `${id}-hint` : undefined}
        checked={value}
        onChange={({ target }) => onChange(target.checked)}
        className="mt-1 shrink-0 accent-accent-solid"
      />
      <div className="min-w-0">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {hint && (
          <p id={`${id}-hint`} className="text-xs text-muted">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}

interface GroupProps<Value extends string> extends Binding<Value[]> {
  label: string;
  options: readonly Value[];
  words: Record<Value, Pick<Props, 'label' | 'hint'>>;
  /** Shown when the form was refused for having none ticked. */
  ifNone: string;
}

export function CheckGroup<Value extends string>(props: GroupProps<Value>) {
  const { name, label, options, words, ifNone, value, onChange } = props;
  const refused = use(FormErrors)[name] && value.length === 0;
  return (
    <fieldset className="space-y-2">
      <legend className="font-medium">{label}</legend>
      {options.map((option) => (
        <CheckField
          key={option}
          {...words[option]}
          value={value.includes(option)}
          onChange={(on) => onChange(options.filter((each) => (each === option ? on : value.includes(each))))}
        />
      ))}
      {refused && (
        <p role="alert" className="text-xs text-bad">
          {ifNone}
        </p>
      )}
    </fieldset>
  );
}
