import clsx from 'clsx';
import type { ReactNode, Ref } from 'react';

const FEWEST_ROWS = 5;

interface Props {
  ref: Ref<HTMLTextAreaElement>;
  code: string;
  placeholder: string;
  markedLine?: number;
  onChange: (code: string) => void;
  onRun: () => void;
  /** Shown beside the code, in rows as high as its lines, or below it on a narrow screen. */
  children: ReactNode;
}

/** Lines do not wrap and the area never scrolls down, so each stays level with its number and its value. */
export function CodeArea({ ref, code, placeholder, markedLine, onChange, onRun, children }: Props) {
  const lines = code.split('\n').length;
  return (
    <div className="grid font-mono text-xs leading-6 md:grid-cols-[minmax(0,4fr)_minmax(0,3fr)]">
      <div className="flex min-w-0 bg-sunken">
        <div aria-hidden className="w-10 shrink-0 py-2 text-right text-muted select-none">
          {Array.from({ length: lines }, (_, index) => (
            <div
              key={index}
              className={clsx('pr-2', index + 1 === markedLine && 'bg-accent-soft font-bold text-accent')}
            >
              {index + 1}
            </div>
          ))}
        </div>
        <textarea
          ref={ref}
          aria-label="Code"
          aria-keyshortcuts="Control+Enter Meta+Enter"
          value={code}
          placeholder={placeholder}
          rows={Math.max(lines + 1, FEWEST_ROWS)}
          wrap="off"
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          className="min-w-0 flex-1 resize-none overflow-y-hidden p-2 leading-6 [tab-size:4] focus-visible:-outline-offset-2"
          onChange={(event) => onChange(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || !(event.metaKey || event.ctrlKey)) return;
            event.preventDefault();
            onRun();
          }}
        />
      </div>
      <div className="min-w-0 py-2 max-md:border-t md:border-l">{children}</div>
    </div>
  );
}
