import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { fieldsOf, type FieldProps } from '@/lib/client/use-draft';
import { Button, IconButton } from './button';

interface RowsProps<Row> {
  noun: string;
  rows: Row[];
  blank: Row;
  max?: number;
  onChange: (rows: Row[]) => void;
  children: (field: FieldProps<Row>, index: number) => ReactNode;
}

/** The fields of a list to which rows can be added. */
export function Rows<Row extends object>({ noun, rows, blank, max = Infinity, onChange, children }: RowsProps<Row>) {
  return (
    <div className="space-y-3">
      {rows.map((row, index) => (
        <div key={index} role="group" aria-label={`${noun} ${index + 1}`} className="flex items-start gap-2">
          <div className="grid flex-1 auto-cols-fr gap-2 sm:grid-flow-col">
            {children(
              fieldsOf(row, (change) => onChange(rows.with(index, { ...row, ...change }))),
              index,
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
