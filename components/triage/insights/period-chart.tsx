import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from 'recharts';
import type { Insights } from '@/lib/contracts/insights-api';
import { periodName } from './words';

type Period = Insights['periods'][number];

interface Props {
  title: string;
  insights: Insights;
  valueOf: (period: Period) => number | null;
  format: (value: number) => string;
  /** The figure for the whole span. */
  total: number | null;
  note: string;
}

const TICK = { fill: 'var(--color-muted)', fontSize: 11 };
const TIP = {
  background: 'var(--color-surface)',
  border: '1px solid var(--color-line-strong)',
  borderRadius: 6,
  padding: '4px 8px',
};

/** One figure, and how it went over time. Screen readers get the bars as a table. */
export function PeriodChart({ title, insights: { periods, unit }, valueOf, format, total, note }: Props) {
  const rows = periods.map((period) => ({ name: periodName(period.start, unit), value: valueOf(period) }));
  const known = rows.flatMap(({ name, value }) => (value ? [{ name, value }] : []));
  return (
    <figure aria-label={title} className="card relative min-w-0 p-4">
      <figcaption>
        <div className="font-medium">{title}</div>
        <div className="flex flex-wrap items-baseline gap-x-2">
          <span className="text-xl font-semibold tabular-nums">{total === null ? '–' : format(total)}</span>
          <span className="text-xs text-muted">{note}</span>
        </div>
      </figcaption>
      {known.length === 0 ? (
        <p className="mt-3 grid h-32 place-items-center rounded-md bg-sunken text-muted">Nothing yet in this span.</p>
      ) : (
        <>
          <div aria-hidden className="mt-3 h-32">
            <ResponsiveContainer>
              <BarChart data={rows} accessibilityLayer={false} margin={{ top: 6, right: 12, bottom: 0, left: 0 }}>
                <CartesianGrid vertical={false} stroke="var(--color-line)" />
                <XAxis
                  dataKey="name"
                  tick={TICK}
                  tickLine={false}
                  stroke="var(--color-line-strong)"
                  minTickGap={28}
                  height={22}
                />
                <YAxis
                  tick={TICK}
                  tickLine={false}
                  axisLine={false}
                  tickCount={3}
                  width={52}
                  tickFormatter={(value: number) => (value ? format(value) : '')}
                />
                <Tooltip
                  cursor={{ fill: 'var(--color-hover)' }}
                  contentStyle={TIP}
                  itemStyle={{ color: 'var(--color-ink)', padding: 0 }}
                  formatter={(value) => [format(Number(value))]}
                  isAnimationActive={false}
                />
                <Bar
                  dataKey="value"
                  fill="var(--color-accent-solid)"
                  radius={[2, 2, 0, 0]}
                  maxBarSize={28}
                  minPointSize={(value) => (value ? 2 : 0)}
                  isAnimationActive={false}
                />
              </BarChart>
            </ResponsiveContainer>
          </div>
          <div className="sr-only">
            <table>
              <tbody>
                {known.map(({ name, value }) => (
                  <tr key={name}>
                    <th scope="row">{name}</th>
                    <td>{format(value)}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </>
      )}
    </figure>
  );
}
