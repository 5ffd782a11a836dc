import { useLayoutEffect, useRef, type UIEvent } from 'react';

/** Props for a scrolling element that keep the end of its content in sight, unless the person has scrolled up. */
export function useFollow<View extends HTMLElement>(content: unknown, follow = false) {
  const ref = useRef<View>(null);
  const atEnd = useRef(true);

  useLayoutEffect(() => {
    if (follow && atEnd.current) ref.current?.scrollTo({ top: ref.current.scrollHeight });
  }, [follow, content]);

  function onScroll({ currentTarget: { scrollHeight, scrollTop, clientHeight } }: UIEvent<View>) {
    atEnd.current = scrollHeight - scrollTop - clientHeight < 24;
  }
  return { ref, onScroll };
}
