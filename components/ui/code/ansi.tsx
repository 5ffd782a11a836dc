import Anser from 'anser';
import clsx from 'clsx';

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

/** A program's output in its colours. `marked` must have one group, around all that it matches. */
export function Ansi({ text, marked }: { text: string; marked?: RegExp }) {
  return Anser.ansiToJson(text, { use_classes: true, remove_empty: true }).map((part, index) => (
    <span key={index} className={lookOf(part)}>
      {marked
        ? part.content.split(marked).map((piece, at) =>
            at % 2 ? (
              <mark key={at} className="rounded-sm bg-warn text-surface">
                {piece}
              </mark>
            ) : (
              piece
            ),
          )
        : part.content}
    </span>
  ));
}
