import clsx from 'clsx';
import { memo } from 'react';
import { lastDrawing } from '@/lib/client/log';
import { Ansi } from './ansi';

/** Output that is short enough to draw whole. */
export const Terminal = memo(function Terminal({
  label,
  text,
  className,
}: {
  label: string;
  text: string;
  className?: string;
}) {
  return (
    <pre
      role="log"
      aria-live="off"
      aria-label={label}
      tabIndex={0}
      className={clsx(
        'overflow-auto bg-sunken px-3 py-2 text-xs leading-5 wrap-anywhere whitespace-pre-wrap -outline-offset-2',
        className,
      )}
    >
      <Ansi text={text.split('\n').map(lastDrawing).join('\n')} />
    </pre>
  );
});
