import type { ReactNode } from 'react';
import { count } from '@/lib/domain/text/words';

interface Props {
  title: string;
  /** `shown` is the value in words, unless it counts bugs. */
  rows: { label: ReactNode; value: number; shown?: string }[];
  none?: string;
}

export function Ranking({ title, rows, none }: Props) {
  const highest = Math.max(...rows.map(({ value }) => value));
  return (
    <figure aria-label={title} className="card min-w-0 p-4">
      <figcaption className="mb-3 font-medium">{title}</figcaption>
      {rows.length === 0 && <p className="text-muted">{none}</p>}
      <ol className="space-y-2.5">
        {rows.map(({ label, value, shown = count(value, 'bug') }, index) => (
          <li key={index}>
            <div className="flex items-baseline justify-between gap-3">
              <span className="min-w-0 wrap-anywhere">{label}</span>
              <span className="shrink-0 text-muted tabular-nums">{shown}</span>
            </div>
            <div
              className="mt-1 h-1.5 min-w-0.5 rounded-full bg-accent-solid"
              style={{ width: `${highest > 0 ? (100 * value) / highest : 0}%` }}
            />
          </li>
        ))}
      </ol>
    </figure>
  );
}
