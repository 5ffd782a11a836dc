import clsx from 'clsx';
import { CircleX, Unlink } from 'lucide-react';
import { Terminal } from '@/components/ui/code/terminal';
import { duration } from '@/lib/client/format';
import type { TraceView } from '@/lib/domain/issues/attachments/shapes';
import { count } from '@/lib/domain/text/words';

const DEEPEST_INDENT = 8;

function Waterfall({ rows }: { rows: TraceView['waterfall'] }) {
  const total = Math.max(1, ...rows.map(({ startMs, durationMs }) => startMs + durationMs));
  const share = (ms: number) => `${(100 * ms) / total}%`;
  return (
    <ol aria-label="Spans" tabIndex={0} className="max-h-72 overflow-y-auto py-1 text-xs -outline-offset-2">
      {rows.map(({ name, service, depth, startMs, durationMs, state, afterBreak }, index) => (
        <li
          key={index}
          className={clsx(
            'grid items-center gap-x-3 px-3 py-1 sm:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]',
            state === 'first' && 'bg-bad-soft',
          )}
        >
          <span
            className="flex min-w-0 items-center gap-1.5"
            style={{ paddingLeft: `${Math.min(depth, DEEPEST_INDENT) * 0.75}rem` }}
          >
            {afterBreak && <Unlink role="img" aria-label="Context broke" className="size-3.5 text-warn" />}
            {state !== 'ok' && <CircleX role="img" aria-label="Failed" className="size-3.5 text-bad" />}
            <span className="truncate" title={`${name} in ${service}`}>
              {name} <span className="text-muted">{service}</span>
            </span>
          </span>
          <span className="flex items-center gap-2">
            <span className="flex-1">
              <span
                className={clsx('block h-2 min-w-0.5 rounded-sm', state === 'ok' ? 'bg-line-strong' : 'bg-bad')}
                style={{ marginLeft: share(startMs), width: share(durationMs) }}
              />
            </span>
            <span className="w-14 shrink-0 text-right text-muted tabular-nums">{duration(durationMs)}</span>
          </span>
        </li>
      ))}
    </ol>
  );
}

export function Trace({ trace: { spans, firstFailure: first, breaks, waterfall } }: { trace: TraceView }) {
  return (
    <div className="divide-y overflow-hidden rounded-md border">
      <div className="space-y-1.5 bg-sunken px-3 py-2 text-xs wrap-anywhere">
        {first ? (
          <p className="flex gap-1.5">
            <CircleX className="mt-px size-3.5 text-bad" />
            <span>
              <span className="font-medium">First failing span:</span> “{first.name}” in {first.service}.{' '}
              {first.message}
            </span>
          </p>
        ) : (
          <p className="font-medium">None of {count(spans, 'span')} failed.</p>
        )}
        {breaks.map((text) => (
          <p key={text} className="flex gap-1.5">
            <Unlink className="mt-px size-3.5 text-warn" />
            <span>
              <span className="font-medium">Context broke:</span> {text}
            </span>
          </p>
        ))}
        {waterfall.length < spans && (
          <p className="text-muted">
            {waterfall.length} of {count(spans, 'span')} are shown.
          </p>
        )}
      </div>
      <Waterfall rows={waterfall} />
      {first?.stack && <Terminal label={`The stack trace of ${first.name}`} text={first.stack} className="max-h-48" />}
    </div>
  );
}
