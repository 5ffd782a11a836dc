import { TextField } from '@/components/ui/fields';
import type { Binding } from '@/lib/client/fields';

interface Props<Name extends string> {
  words: Record<NoInfer<Name>, { label: string; hint?: string }>;
  defaults: Record<Name, number>;
  field: (name: Name) => Binding<string>;
  whole?: boolean;
}

/** Optional numbers, each with its default as its placeholder. */
export function NumberFields<Name extends string>({ words, defaults, field, whole }: Props<Name>) {
  const inputMode = whole ? 'numeric' : 'decimal';
  return (Object.keys(words) as Name[]).map((name) => (
    <TextField key={name} {...field(name)} {...words[name]} inputMode={inputMode} placeholder={`${defaults[name]}`} />
  ));
}
