import { useState } from 'react';

/** The props that tie a field to one value. `name` is its dotted path in what the form sends. */
export interface Binding<Value> {
  name: string;
  value: Value;
  onChange: (value: Value) => void;
}

export type FieldProps<Values> = { [Name in keyof Values]: Binding<Values[Name]> };

export function fieldsOf<Values extends object>(values: Values, set: (change: Partial<Values>) => void, prefix = '') {
  const entries = Object.entries(values).map(([name, value]) => [
    name,
    { name: prefix + name, value, onChange: (next: unknown) => set({ [name]: next } as Partial<Values>) },
  ]);
  return Object.fromEntries(entries) as FieldProps<Values>;
}

/** The fields of a value that is itself an object. */
export const fieldsIn = <Values extends object>({ name, value, onChange }: Binding<Values>) =>
  fieldsOf(value, (change) => onChange({ ...value, ...change }), `${name}.`);

/** The field of one text in a record, which need not have it yet. */
export const entryIn = <Texts extends Partial<Record<string, string>>>(
  { name, value, onChange }: Binding<Texts>,
  key: keyof Texts & string,
): Binding<string> => ({
  name: `${name}.${key}`,
  value: value[key] ?? '',
  onChange: (text) => onChange({ ...value, [key]: text }),
});

/** A short form's values, of which no draft is kept. */
export function useFields<Values extends object>(initial: Values) {
  const [values, setValues] = useState(initial);
  return { values, field: fieldsOf(values, (change) => setValues({ ...values, ...change })) };
}
