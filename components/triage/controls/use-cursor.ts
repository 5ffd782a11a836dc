import { useState } from 'react';
import { useShortcut } from '@/lib/client/use-shortcut';

interface Position {
  id: string;
  list: number;
  index: number;
}

/** Where j and k stand in lists that lie side by side, and what x has selected. */
export function useCursor<Item extends { id: string }>(lists: Item[][]) {
  const [position, setPosition] = useState<Position | null>(null);
  const [chosen, setChosen] = useState<string[]>([]);
  const all = lists.flat();
  const list = (position && lists[position.list]) ?? [];
  // When an item leaves its list, the next one takes its place: so triage goes on without a j.
  const current = list.find(({ id }) => id === position?.id) ?? list[Math.min(position?.index ?? 0, list.length - 1)];
  const selected = all.filter(({ id }) => chosen.includes(id));

  function point(id: string, into = lists.findIndex((items) => items.some((item) => item.id === id))) {
    setPosition({ id, list: into, index: Math.max(0, lists[into]?.findIndex((item) => item.id === id) ?? 0) });
  }

  function goTo(item: Item | undefined) {
    if (!item || item === current) return;
    // An item takes the focus only from nobody, so that a change from a teammate cannot interrupt typing.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    point(item.id);
  }

  function sidestep(step: 1 | -1) {
    if (!position || !current) return;
    const beyond = step === 1 ? lists.slice(position.list + 1) : lists.slice(0, position.list).reverse();
    const next = beyond.find(({ length }) => length > 0);
    goTo(next?.[Math.min(list.indexOf(current), next.length - 1)]);
  }

  const toggle = (id: string) =>
    setChosen((before) => (before.includes(id) ? before.filter((other) => other !== id) : [...before, id]));
  const clear = () => setChosen([]);

  useShortcut('j', () => goTo(all[current ? all.indexOf(current) + 1 : 0]));
  useShortcut('k', () => goTo(all[current ? all.indexOf(current) - 1 : 0]));
  useShortcut(current && 'ArrowRight', () => sidestep(1));
  useShortcut(current && 'ArrowLeft', () => sidestep(-1));
  useShortcut(current && 'x', () => current && toggle(current.id));
  useShortcut(current && 'X', () => setChosen([...chosen, ...list.map(({ id }) => id)]));
  useShortcut(selected.length > 0 ? 'Escape' : undefined, clear);

  return {
    ...{ current, selected, point, clear },
    /** What an action is meant for. */
    targets: selected.length > 0 ? selected : current ? [current] : [],
    marksOf: ({ id }: Item): Marks => ({
      current: id === current?.id,
      selected: chosen.includes(id),
      onFocus: () => point(id),
      onToggle: () => toggle(id),
    }),
  };
}

export interface Marks {
  current: boolean;
  selected: boolean;
  onFocus: () => void;
  onToggle: () => void;
}
