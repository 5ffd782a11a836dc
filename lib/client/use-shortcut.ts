import { useEffect, useEffectEvent } from 'react';

const TAKES_KEYS = 'input:not([type=checkbox]), textarea, select, [role=dialog], [role=menu]';

/** Holding a key down may move on and on, but never acts twice. */
const REPEATS = ['j', 'k'];

/** Acts on a key: a plain one unless the person is typing, and `mod+…` (Ctrl or Command) anywhere. */
export function useShortcut(shortcut: string | undefined, act: () => void) {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const modified = event.metaKey || event.ctrlKey;
    if (event.altKey || shortcut !== (modified ? `mod+${event.key}` : event.key)) return;
    if (event.repeat && !REPEATS.includes(shortcut)) return;
    if (!modified && event.defaultPrevented) return;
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
