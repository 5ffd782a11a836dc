import { TextField } from '@/components/ui/fields';

export const labelsOf = (text: string) =>
  text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);

export function LabelsField(props: { hint: string; value: string; onChange: (text: string) => void }) {
  return <TextField name="labels" label="Labels" placeholder="linux, gpu" code {...props} />;
}
