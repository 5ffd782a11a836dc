import type { Insights } from '@/lib/contracts/insights-api';

interface Props {
  title: string;
  among: string;
  share: Insights['shares']['regressed'];
}

export function Share({ title, among, share: { count, of } }: Props) {
  const percent = of > 0 ? Math.round((100 * count) / of) : null;
  return (
    <figure aria-label={title} className="card min-w-0 p-4">
      <figcaption className="font-medium">{title}</figcaption>
      <div className="flex flex-wrap items-baseline gap-x-2">
        <span className="text-xl font-semibold tabular-nums">{percent === null ? '–' : `${percent}%`}</span>
        <span className="text-xs text-muted">
          {count} of {of} {among}
        </span>
      </div>
      <div className="mt-2 h-1.5 rounded-full bg-hover">
        <div className="h-full rounded-full bg-accent-solid" style={{ width: `${percent ?? 0}%` }} />
      </div>
    </figure>
  );
}
