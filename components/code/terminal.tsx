import Anser from 'anser';
import clsx from 'clsx';
import { useMemo } from 'react';
import { useFollow } from '@/lib/client/use-follow';

/** The terminal's colours in the theme's own, which are legible on either background. */
const COLOURS: Partial<Record<string, string>> = {
  red: 'text-bad',
  green: 'text-good',
  yellow: 'text-warn',
  blue: 'text-accent',
  magenta: 'text-violet',
  cyan: 'text-teal',
  black: 'text-muted',
};

function lookOf({ fg, decorations }: Anser.AnserJsonEntry) {
  const colour = COLOURS[String(fg).replace(/^ansi-(?:bright-)?/, '')];
  return clsx(colour ?? (decorations.includes('dim') && 'text-muted'), decorations.includes('bold') && 'font-bold');
}

/** A progress bar redraws its line after a carriage return; only the last drawing is kept. */
const lastDrawings = (text: string) =>
  text
    .split('\n')
    .map((line) => line.split('\r').findLast(Boolean))
    .join('\n');

interface Props {
  label: string;
  text: string;
  /** Keeps the newest line in sight, unless the person has scrolled up. */
  follow?: boolean;
  className?: string;
}

export function Terminal({ label, text, follow, className }: Props) {
  const parts = useMemo(() => Anser.ansiToJson(lastDrawings(text), { use_classes: true, remove_empty: true }), [text]);
  const following = useFollow<HTMLPreElement>(parts, follow);

  return (
    <pre
      {...following}
      role="log"
      aria-live="off"
      aria-label={label}
      tabIndex={0}
      className={clsx(
        'overflow-auto bg-sunken px-3 py-2 text-xs leading-5 wrap-anywhere whitespace-pre-wrap -outline-offset-2',
        className,
      )}
    >
      {parts.map((part, index) => (
        <span key={index} className={lookOf(part)}>
          {part.content}
        </span>
      ))}
    </pre>
  );
}
