import { TextField } from '@/components/ui/fields';
import type { FieldProps } from '@/lib/client/fields';
import type { Location } from '@/lib/contracts/evidence';

export const NO_PLACE = { file: '', line: '' };
type Values = typeof NO_PLACE;

/** Half a place is sent as it is, so that the form names the missing half. */
export const placeOf = ({ file, line }: Values): Location | null =>
  (file + line).trim() === '' ? null : { file, line: line.trim() === '' ? NaN : Number(line) };

export function PlaceFields({ field }: { field: FieldProps<Values> }) {
  return (
    <div className="grid grid-cols-[minmax(0,1fr)_6rem] gap-2">
      <TextField {...field.file} name="at.file" label="File" code hint="Optional. From the repository’s root." />
      <TextField {...field.line} name="at.line" label="Line" inputMode="numeric" />
    </div>
  );
}
