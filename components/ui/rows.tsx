import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { fieldsIn, type Binding, type FieldProps } from '@/lib/client/fields';
import { Button, IconButton } from './button';

interface RowsProps<Row> extends Binding<Row[]> {
  noun: string;
  blank: Row;
  max?: number;

  children: (field: FieldProps<Row>) => ReactNode;
}

/** The fields of a list to which rows can be added. */
export function Rows<Row extends object>(props: RowsProps<Row>) {
  const { name, value: rows, onChange, noun, blank, max = Infinity, children } = props;
  return (
    <div className="space-y-3">
      {rows.map((row, index) => (
        <div key={index} role="group" aria-label={`${noun} ${index + 1}`} className="flex items-start gap-2">
          <div className="grid flex-1 auto-cols-fr gap-2 sm:grid-flow-col">
            {children(
              fieldsIn({ name: `${name}.${index}`, value: row, onChange: (next) => onChange(rows.with(index, next)) }),
            )}
          </div>
          <div className="pt-6">
            <IconButton
              icon={Trash2}
              label={`Remove this ${noun}`}
              onClick={() => onChange(rows.toSpliced(index, 1))}
            />
          </div>
        </div>
      ))}
      <Button small icon={Plus} disabled={rows.length >= max} onClick={() => onChange([...rows, blank])}>
        Add a {noun}
      </Button>
    </div>
  );
}
