import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from './button';

interface RowsProps<Row> {
  noun: string;
  rows: Row[];
  blank: Row;
  most?: number;
  onChange: (rows: Row[]) => void;
  children: (row: Row, edit: (change: Partial<Row>) => void, index: number) => ReactNode;
}

/** The fields of a list to which rows can be added. */
export function Rows<Row>({ noun, rows, blank, most = Infinity, onChange, children }: RowsProps<Row>) {
  return (
    <div className="space-y-3">
      {rows.map((row, index) => (
        <div key={index} role="group" aria-label={`${noun} ${index + 1}`} className="flex items-start gap-2">
          <div className="grid flex-1 auto-cols-fr gap-2 sm:grid-flow-col">
            {children(row, (change) => onChange(rows.with(index, { ...row, ...change })), index)}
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
      <Button small icon={Plus} disabled={rows.length >= most} onClick={() => onChange([...rows, blank])}>
        Add a {noun}
      </Button>
    </div>
  );
}
