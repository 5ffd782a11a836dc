import clsx from 'clsx';
import { ChevronDown } from 'lucide-react';
import { use, useId, useState, type ComponentProps, type ReactNode } from 'react';
import type { FieldErrors } from '@/lib/client/use-submit';
import { FormErrors } from './form';

export const CONTROL =
  'w-full rounded-md border border-line-strong bg-surface px-2.5 focus-visible:-outline-offset-1 disabled:bg-sunken aria-invalid:border-bad aria-invalid:outline-bad';

interface Labelling {
  /** The field's dotted path in what the form sends, by which its error is found. */
  name: string;
  label: string;
  hideLabel?: boolean;
  hint?: ReactNode;
  aside?: ReactNode;
}

interface Wiring {
  id: string;
  name: string;
  'aria-invalid': boolean;
  'aria-describedby': string | undefined;
}

function Field({ labelling, children }: { labelling: Labelling; children: (wiring: Wiring) => ReactNode }) {
  const { name, label, hideLabel, hint, aside } = labelling;
  const id = useId();
  const errors = use(FormErrors);
  // An error goes when its field is edited, and comes back only if the next attempt finds it again.
  const [answered, setAnswered] = useState<FieldErrors>();
  const error = answered === errors ? undefined : errors[name];
  // A message in lower case continues the field's name; any other stands alone.
  const note = error && /^[a-z]/.test(error) ? `${label} ${error}.` : (error ?? hint);
  return (
    <div className="min-w-0" onChange={() => setAnswered(errors)}>
      <div className={hideLabel ? 'sr-only' : 'mb-1 flex items-end justify-between gap-2'}>
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {aside}
      </div>
      {children({ id, name, 'aria-invalid': Boolean(error), 'aria-describedby': note ? `${id}-note` : undefined })}
      {note && (
        <p id={`${id}-note`} className={clsx('mt-1 text-xs', error ? 'text-bad' : 'text-muted')}>
          {note}
        </p>
      )}
    </div>
  );
}

export type TextFieldProps = Labelling &
  Pick<ComponentProps<'input'>, 'type' | 'placeholder' | 'autoComplete' | 'autoFocus' | 'inputMode'> & {
    value?: string;
    onChange?: (value: string) => void;
    /** Makes it a text area of at least this height. */
    rows?: number;
    code?: boolean;
  };

export function TextField({ name, label, hideLabel, hint, aside, onChange, rows, code, ...rest }: TextFieldProps) {
  const shared = {
    autoComplete: 'off',
    ...(code && { spellCheck: false, autoCapitalize: 'off' }),
    ...rest,
    onChange: (event: { target: { value: string } }) => onChange?.(event.target.value),
  };
  const look = clsx(CONTROL, code && 'font-mono text-xs');
  return (
    <Field labelling={{ name, label, hideLabel, hint, aside }}>
      {(wiring) =>
        rows ? (
          <textarea
            {...wiring}
            {...shared}
            rows={rows}
            style={{ minHeight: `calc(${rows}lh + 0.75rem)` }}
            className={clsx(look, 'block field-sizing-content max-h-96 py-1.25 leading-5', rows === 1 && 'resize-none')}
          />
        ) : (
          <input {...wiring} {...shared} className={clsx(look, 'h-8')} />
        )
      }
    </Field>
  );
}

interface Choice<Value extends string> {
  value: Value;
  options: Partial<Record<Value, string>>;
  onChange: (value: Value) => void;
}

export function SelectField<Value extends string>({
  value,
  options,
  onChange,
  ...labelling
}: Labelling & Choice<Value>) {
  return (
    <Field labelling={labelling}>
      {(wiring) => (
        <div className="relative">
          <select
            {...wiring}
            value={value}
            onChange={(event) => onChange(event.target.value as Value)}
            className={clsx(CONTROL, 'h-8 appearance-none truncate pr-8')}
          >
            {Object.entries<string | undefined>(options).map(([option, label]) => (
              <option key={option} value={option}>
                {label}
              </option>
            ))}
          </select>
          <ChevronDown className="pointer-events-none absolute top-2 right-2 text-muted" />
        </div>
      )}
    </Field>
  );
}
