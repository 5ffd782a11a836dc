import clsx from 'clsx';
import { ArrowRight, CircleAlert, Hourglass, Repeat2, type LucideIcon } from 'lucide-react';
import type { CSSProperties } from 'react';
import { TONE_FILL, TONE_TEXT, type Tone } from '@/components/ui/badge';
import type { EditorPoint } from '@/lib/contracts/editor';
import { groupBy } from '@/lib/domain/group-by';

const LOOKS: Record<Exclude<EditorPoint['kind'], 'unreached'>, { tone: Tone; icon: LucideIcon; verb: string }> = {
  value: { tone: 'accent', icon: ArrowRight, verb: 'gives' },
  error: { tone: 'bad', icon: CircleAlert, verb: 'throws' },
  stopped: { tone: 'bad', icon: CircleAlert, verb: 'stops with' },
  hang: { tone: 'warn', icon: Hourglass, verb: 'gives nothing:' },
  repeated: { tone: 'neutral', icon: Repeat2, verb: 'repeats:' },
};

export function shownAt({ kind, text }: EditorPoint): string {
  if (kind === 'hang') return 'hangs here, or on the way here';
  // As an empty collection is in some languages.
  if (kind === 'value' && text.trim() === '') return '(shown as nothing)';
  return kind === 'repeated' ? `${text}, …` : text;
}

interface Props {
  points: EditorPoint[];
  chosen: number | undefined;
  /** The code has been edited since, so they can only be read. */
  stale: boolean;
  onChoose: (point: number) => void;
}

function Value({ at, chosen, stale, onChoose }: Omit<Props, 'points'> & { at: EditorPoint }) {
  if (at.kind === 'unreached') return <span className="px-1.5 font-sans text-muted">not reached</span>;
  const { tone, icon: Icon, verb } = LOOKS[at.kind];
  const isChosen = at.point === chosen;
  return (
    <button
      type="button"
      disabled={stale}
      aria-expanded={isChosen}
      aria-label={`Line ${at.line} ${verb} ${shownAt(at)}`}
      title={shownAt(at)}
      className={clsx(
        'flex min-h-6 min-w-0 items-center gap-1.5 rounded-md border border-surface bg-clip-padding px-1.5 text-left leading-5 -outline-offset-1',
        stale ? 'text-muted' : [TONE_FILL[tone], 'hover:border-line-strong aria-expanded:border-accent'],
      )}
      onClick={() => onChoose(at.point)}
    >
      <Icon className={clsx('size-3.5', !stale && TONE_TEXT[tone])} />
      <span className="min-w-0 max-md:my-1">
        {/* On a narrow screen the value is not beside its line. */}
        <span className="block truncate text-muted md:hidden">{at.code}</span>
        <span className="max-md:line-clamp-3 max-md:wrap-anywhere md:block md:truncate">
          {shownAt(at).replaceAll('\n', ' ↵ ')}
        </span>
      </span>
    </button>
  );
}

export function Values({ points, ...choice }: Props) {
  const lines = [...groupBy(points, ({ line }) => String(line))].sort(([a], [b]) => Number(a) - Number(b));
  return (
    <ul aria-label="Values" className="grid grid-cols-1 max-md:gap-1 md:auto-rows-[1.5rem]">
      {lines.map(([line, onIt]) => (
        <li
          key={line}
          style={{ '--line': line } as CSSProperties}
          className="flex items-center gap-1 pr-2 md:row-start-(--line)"
        >
          <span aria-hidden className="w-9 shrink-0 pr-1 text-right text-muted select-none">
            {line}
          </span>
          {onIt.map((at) => (
            <Value key={at.point} at={at} {...choice} />
          ))}
        </li>
      ))}
    </ul>
  );
}
