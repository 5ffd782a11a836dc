import { useEffect, useEffectEvent, useRef, useState } from 'react';

/** Takes the files that are pasted or dropped anywhere in the form around `ref`. Pasted text is left alone. */
export function useDroppedFiles<Inner extends HTMLElement>(onFiles: (files: File[]) => void) {
  const ref = useRef<Inner>(null);
  const [hovering, setHovering] = useState(false);

  const take = useEffectEvent((event: Event, data: DataTransfer | null) => {
    setHovering(false);
    if (!data?.files.length) return;
    event.preventDefault();
    onFiles([...data.files]);
    // They must be seen to have arrived, even where the list is folded away.
    ref.current?.closest('details')?.setAttribute('open', '');
  });

  useEffect(() => {
    const form = ref.current?.closest('form');
    if (!form) return;
    const listening = new AbortController();
    const { signal } = listening;
    const hover = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setHovering(true);
    };
    // Office programs copy a picture of the text along with it, and it is the text that is meant.
    const paste = (event: ClipboardEvent) =>
      event.clipboardData?.types.includes('text/rtf') || take(event, event.clipboardData);
    form.addEventListener('paste', paste, { signal });
    form.addEventListener('dragover', hover, { signal });
    form.addEventListener('dragleave', () => setHovering(false), { signal });
    form.addEventListener('drop', (event) => take(event, event.dataTransfer), { signal });
    return () => listening.abort();
  }, []);

  return { ref, hovering };
}
