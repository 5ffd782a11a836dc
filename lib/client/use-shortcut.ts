import { useEffect, useEffectEvent } from 'react';

const TAKES_KEYS = 'input, textarea, select, [role=dialog], [role=menu]';

/** Acts on a key: a plain one unless the person is typing, and `mod+…` (Ctrl or Command) anywhere. */
export function useShortcut(shortcut: string | undefined, act: () => void) {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const modified = event.metaKey || event.ctrlKey;
    if (event.altKey || event.repeat || shortcut !== (modified ? `mod+${event.key}` : event.key)) return;
    if (!modified && event.target instanceof Element && event.target.closest(TAKES_KEYS)) return;
    event.preventDefault();
    act();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, []);
}
