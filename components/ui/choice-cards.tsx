import { useId } from 'react';

interface Props<Value extends string> {
  label: string;
  value: Value;
  choices: readonly { value: Value; label: string; hint: string }[];
  onChange: (value: Value) => void;
}

/** Radio buttons for choices that each need a sentence. */
export function ChoiceCards<Value extends string>({ label, value, choices, onChange }: Props<Value>) {
  const group = useId();
  return (
    <div role="radiogroup" aria-label={label} className="grid grid-cols-[repeat(auto-fit,minmax(10rem,1fr))] gap-2">
      {choices.map((choice) => (
        <label
          key={choice.value}
          className="cursor-pointer rounded-lg border p-3 hover:border-line-strong has-checked:border-accent has-checked:bg-accent-soft"
        >
          <span className="flex items-center gap-2 font-medium">
            <input
              type="radio"
              name={group}
              checked={choice.value === value}
              onChange={() => onChange(choice.value)}
              className="accent-accent-solid"
            />
            {choice.label}
          </span>
          <span className="mt-1 block text-xs wrap-anywhere text-muted">{choice.hint}</span>
        </label>
      ))}
    </div>
  );
}
