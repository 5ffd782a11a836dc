import clsx from 'clsx';
import type { ReactNode } from 'react';

/** A small heading inside a card. */
export const CAPTION = 'text-xs font-medium text-muted';

/** The small print under a fact. */
export const NOTE = 'flex flex-wrap items-center gap-x-3 text-xs text-muted';

/** A row of a description list: the name at the left, or above on a phone. */
export function FactRow({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div className="grid gap-x-4 gap-y-0.5 px-4 py-3 sm:grid-cols-[7.5rem_minmax(0,1fr)]">
      <dt className="text-muted">{name}</dt>
      <dd className="min-w-0">{children}</dd>
    </div>
  );
}

/** A cell of a description list: the name above its value. */
export function Fact({ name, className, children }: { name: string; className?: string; children: ReactNode }) {
  return (
    <div className={clsx('min-w-0', className)}>
      <dt className={clsx(CAPTION, 'mb-0.5')}>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}
