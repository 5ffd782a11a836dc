import { useEffect, useEffectEvent, useState } from 'react';
import type { Card } from '@/lib/contracts/board';
import { COLUMN_OF, type Column } from '@/lib/domain/triage/board';

export interface Carry {
  card: Card;
  over: Column | null;
  by: 'mouse' | 'keys';
}

const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** A card on its way to one of `targets`. While the keys carry it, they do nothing else. */
export function useCarry(targets: Column[], onDrop: (card: Card, column: Column) => void) {
  const [carry, setCarry] = useState<Carry | null>(null);
  const cancel = () => setCarry(null);
  const hover = (over: Column | null) => setCarry((before) => before && { ...before, over });

  function drop(column: Column | null) {
    cancel();
    if (carry && column && column !== COLUMN_OF[carry.card.status]) onDrop(carry.card, column);
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (!carry?.over) return;
    if (event.key === 'Tab' || event.metaKey || event.ctrlKey) return cancel();
    event.preventDefault();
    event.stopPropagation();
    const step = STEPS[event.key];
    if (step) hover(targets.at((targets.indexOf(carry.over) + step) % targets.length) ?? null);
    else if (event.key === 'Escape') cancel();
    else if ((event.key === ' ' || event.key === 'Enter') && !event.repeat) drop(carry.over);
  });

  const byKeys = carry?.by === 'keys';
  useEffect(() => {
    if (!byKeys) return;
    const over = new AbortController();
    const options = { capture: true, signal: over.signal };
    window.addEventListener('keydown', (event) => onKey(event), options);
    window.addEventListener('pointerdown', () => setCarry(null), options);
    return () => over.abort();
  }, [byKeys]);

  const lift = (card: Card, by: Carry['by']) => setCarry({ card, by, over: COLUMN_OF[card.status] });
  return { carry, lift, hover, drop, cancel };
}
