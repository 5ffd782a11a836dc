import clsx from 'clsx';
import { Search } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { useShortcut } from '@/lib/client/use-shortcut';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { CONTROL } from './fields';

const TYPING_PAUSE_MS = 200;

/** Sets the page's `q` filter. */
export function SearchBox({ label, autoFocus }: { label: string; autoFocus?: boolean }) {
  const [q, setQ] = useUrlFilter('q');
  const input = useRef<HTMLInputElement>(null);
  const pause = useRef<ReturnType<typeof setTimeout>>(undefined);
  useShortcut('/', () => input.current?.focus());

  // The URL lags behind typing, so it only overwrites the box when something else has changed it.
  useEffect(() => {
    if (input.current && input.current !== document.activeElement) input.current.value = q;
  }, [q]);
  useEffect(() => () => clearTimeout(pause.current), []);

  return (
    <div className="relative min-w-32 flex-1 sm:w-60 sm:flex-none">
      <Search className="pointer-events-none absolute top-2 left-2.5 text-muted" />
      <input
        ref={input}
        type="search"
        aria-label={label}
        aria-keyshortcuts="/"
        placeholder={label}
        maxLength={500}
        defaultValue={q}
        autoFocus={autoFocus}
        // Enter hands the keys back to the page, for going through what was found.
        onKeyDown={({ key, nativeEvent, currentTarget }) => {
          if (key === 'Enter' && !nativeEvent.isComposing) currentTarget.blur();
        }}
        onChange={({ target }) => {
          clearTimeout(pause.current);
          pause.current = setTimeout(() => setQ(target.value.trim()), TYPING_PAUSE_MS);
        }}
        className={clsx(CONTROL, 'h-8 pl-8')}
      />
    </div>
  );
}
