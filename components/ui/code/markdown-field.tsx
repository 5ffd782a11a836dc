import { Eye, Pencil } from 'lucide-react';
import { use, useState } from 'react';
import { Button } from '@/components/ui/button';
import { TextField, type TextFieldProps } from '@/components/ui/fields';
import { FormErrors } from '@/components/ui/form';
import { Markdown } from './markdown';

/** A text area whose Markdown can be seen as it will be shown. */
export function MarkdownField(field: TextFieldProps & { value: string }) {
  const [wanted, setWanted] = useState(false);
  const errors = use(FormErrors);
  const [errorsSeen, setErrorsSeen] = useState(errors);
  // A new error brings the field back, since that is where it is shown.
  const previewing = wanted && (errors === errorsSeen || !errors[field.name]);
  return (
    <div className="relative">
      <div className="absolute -top-1.5 right-0">
        <Button
          small
          variant="quiet"
          icon={previewing ? Pencil : Eye}
          onClick={() => {
            setWanted(!previewing);
            setErrorsSeen(errors);
          }}
        >
          {previewing ? 'Write' : 'Preview'}
        </Button>
      </div>
      {previewing ? (
        <section aria-label={`Preview of the ${field.label.toLowerCase()}`}>
          <div className="mb-1 font-medium">{field.label}</div>
          <div className="min-h-36 rounded-md border bg-sunken px-2.5 py-1.5">
            {field.value.trim() ? (
              <Markdown>{field.value}</Markdown>
            ) : (
              <span className="text-muted">Nothing is written yet.</span>
            )}
          </div>
        </section>
      ) : (
        <TextField {...field} />
      )}
    </div>
  );
}
