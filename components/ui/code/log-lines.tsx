import clsx from 'clsx';
import { memo, useEffect, useLayoutEffect, useRef, useState, type UIEvent } from 'react';
import { lastDrawing, type Log } from '@/lib/client/log';
import { Ansi } from './ansi';

/** Lines do not wrap, so each has this height and any can be placed without measuring those before it. */
const LINE_PX = 20;
/** Drawn around the top of the view: enough for the tallest screen, and for a fast scroll in either direction. */
const DRAWN = { before: 40, after: 140 };
const LONGEST_LINE = 5000;

const Line = memo(function Line({
  number,
  text,
  marked,
  current,
}: {
  number: number;
  text: string;
  marked?: RegExp;
  current: boolean;
}) {
  const drawn = lastDrawing(text);
  return (
    <div aria-current={current || undefined} className={clsx('flex h-5 pr-3', current && 'bg-warn-soft')}>
      <span aria-hidden className="sticky left-0 w-14 shrink-0 bg-sunken pr-3 text-right text-muted select-none">
        {number}
      </span>
      <span>
        <Ansi
          text={drawn.length > LONGEST_LINE ? `${drawn.slice(0, LONGEST_LINE)}… (the download has the rest)` : drawn}
          marked={marked}
        />
      </span>
    </div>
  );
});

interface Props {
  log: Log;
  marked?: RegExp;
  /** The line to bring into view and mark. */
  current?: number;
  following: boolean;
  /** The person has scrolled away from the end, or back to it. */
  onFollowing: (following: boolean) => void;
  className: string;
}

/** Draws only the lines near the view. */
export function LogLines({ log: { lines, dropped }, marked, current, following, onFollowing, className }: Props) {
  const view = useRef<HTMLDivElement>(null);
  const lastTop = useRef(0);
  const [topLine, setTopLine] = useState(0);
  const length = lines.length - (lines.at(-1) ? 0 : 1);
  const first = Math.max(0, following ? length - DRAWN.after : topLine - DRAWN.before);

  useEffect(() => {
    if (current === undefined) return;
    view.current?.scrollTo({ top: current * LINE_PX - view.current.clientHeight / 2, left: 0 });
  }, [current]);

  useLayoutEffect(() => {
    if (following) view.current?.scrollTo({ top: view.current.scrollHeight });
  }, [following, length]);

  function onScroll({ currentTarget: { scrollTop, scrollHeight, clientHeight } }: UIEvent<HTMLDivElement>) {
    // By direction, since new lines may have come between a scroll to the end and this event.
    const atEnd = scrollHeight - scrollTop - clientHeight < LINE_PX;
    if (scrollTop < lastTop.current && !atEnd) onFollowing(false);
    if (scrollTop > lastTop.current && atEnd && current === undefined) onFollowing(true);
    lastTop.current = scrollTop;
    setTopLine(Math.floor(scrollTop / LINE_PX));
  }

  return (
    <div
      ref={view}
      role="log"
      aria-live="off"
      aria-label="Log"
      tabIndex={0}
      onScroll={onScroll}
      className={clsx(
        'overflow-auto bg-sunken py-1.5 font-mono text-xs leading-5 whitespace-pre -outline-offset-2 [overflow-anchor:none]',
        className,
      )}
    >
      <div className="w-max min-w-full" style={{ height: length * LINE_PX, paddingTop: first * LINE_PX }}>
        {lines.slice(first, Math.min(length, first + DRAWN.before + DRAWN.after)).map((text, offset) => (
          <Line
            key={first + offset}
            number={dropped + first + offset + 1}
            text={text}
            marked={marked}
            current={first + offset === current}
          />
        ))}
      </div>
    </div>
  );
}
