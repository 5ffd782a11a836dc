import { useEffect, useEffectEvent, useState } from 'react';
import type { Card } from '@/lib/contracts/board';
import { COLUMN_OF, type Column } from '@/lib/domain/triage/board';

export interface Drag {
  card: Card;
  over: Column | null;
  by: 'mouse' | 'keys';
}

const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** A card on its way to one of `targets`. While the keys move it, they do nothing else. */
export function useDrag(targets: Column[], onDrop: (card: Card, column: Column) => void) {
  const [drag, setDrag] = useState<Drag | null>(null);
  const cancel = () => setDrag(null);
  const hover = (over: Column | null) => setDrag((before) => before && { ...before, over });

  function drop(column: Column | null) {
    cancel();
    if (drag && column && column !== COLUMN_OF[drag.card.status]) onDrop(drag.card, column);
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (!drag?.over) return;
    if (event.key === 'Tab' || event.metaKey || event.ctrlKey) return cancel();
    event.preventDefault();
    event.stopPropagation();
    const step = STEPS[event.key];
    if (step) hover(targets.at((targets.indexOf(drag.over) + step) % targets.length) ?? null);
    else if (event.key === 'Escape') cancel();
    else if ((event.key === ' ' || event.key === 'Enter') && !event.repeat) drop(drag.over);
  });

  const byKeys = drag?.by === 'keys';
  useEffect(() => {
    if (!byKeys) return;
    const over = new AbortController();
    const options = { capture: true, signal: over.signal };
    window.addEventListener('keydown', (event) => onKey(event), options);
    window.addEventListener('pointerdown', () => setDrag(null), options);
    return () => over.abort();
  }, [byKeys]);

  const lift = (card: Card, by: Drag['by']) => setDrag({ card, by, over: COLUMN_OF[card.status] });
  return { drag, lift, hover, drop, cancel };
}
