import clsx from 'clsx';

interface Props {
  label: string;
  value: number;
  limit: number;
  format: (amount: number) => string;
}

/** How much of a limit is used. */
export function Meter({ label, value, limit, format }: Props) {
  const reached = value >= limit;
  return (
    <>
      <span className="tabular-nums">
        <span className={clsx('font-medium', reached && 'text-bad')}>{format(value)}</span>{' '}
        <span className="whitespace-nowrap text-muted">of {format(limit)}</span>
      </span>
      <div
        role="meter"
        aria-label={label}
        aria-valuenow={Math.min(value, limit)}
        aria-valuemax={limit}
        aria-valuetext={`${format(value)} of ${format(limit)}`}
        className="mt-1 h-1 rounded-full bg-hover"
      >
        <div
          className={clsx('h-full rounded-full', value > 0 && 'min-w-1', reached ? 'bg-bad' : 'bg-accent/55')}
          style={{ width: `${Math.min(100, (100 * value) / limit)}%` }}
        />
      </div>
    </>
  );
}
