import { TextField } from '@/components/ui/fields';
import type { Location } from '@/lib/contracts/evidence';

export const NO_PLACE = { file: '', line: '' };
type Values = typeof NO_PLACE;

/** Half a place is sent as it is, so that the form names the missing half. */
export const placeOf = ({ file, line }: Values): Location | null =>
  (file + line).trim() === '' ? null : { file, line: line.trim() === '' ? NaN : Number(line) };

export function PlaceFields({ values, set }: { values: Values; set: (change: Partial<Values>) => void }) {
  return (
    <div className="grid grid-cols-[minmax(0,1fr)_6rem] gap-2">
      <TextField
        name="at.file"
        label="File"
        code
        hint="Optional. From the repository’s root."
        value={values.file}
        onChange={(file) => set({ file })}
      />
      <TextField
        name="at.line"
        label="Line"
        inputMode="numeric"
        value={values.line}
        onChange={(line) => set({ line })}
      />
    </div>
  );
}
