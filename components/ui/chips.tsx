import { Check } from 'lucide-react';

interface Props<Value extends string> {
  label: string;
  options: Record<Value, string>;
  value: Value[];
  onChange: (values: Value[]) => void;
}

/** Check boxes for many short choices. */
export function Chips<Value extends string>({ label, options, value: values, onChange }: Props<Value>) {
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 font-medium">{label}</legend>
      <div className="flex flex-wrap gap-1.5">
        {(Object.keys(options) as Value[]).map((option) => {
          const checked = values.includes(option);
          return (
            <label
              key={option}
              className="relative flex h-7 max-w-full items-center gap-1 rounded-md border px-2 text-xs outline-accent hover:border-line-strong has-checked:border-accent has-checked:bg-accent-soft has-focus-visible:outline-2"
            >
              {checked && <Check className="size-3.5 text-accent" />}
              <span className="truncate">{options[option]}</span>
              <input
                type="checkbox"
                checked={checked}
                onChange={() => onChange(checked ? values.filter((value) => value !== option) : [...values, option])}
                className="absolute inset-0 size-full cursor-pointer opacity-0"
              />
            </label>
          );
        })}
      </div>
    </fieldset>
  );
}
