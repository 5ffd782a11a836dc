import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import clsx from 'clsx';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import type { Card } from '@/lib/contracts/board';
import type { CardList } from './board-data';

/** The next page is fetched while this many cards are still to come. */
const AHEAD = 15;

interface Props {
  list: CardList;
  total: number;
  /** It stays on the page out of sight too, so that it can hold the focus. */
  current: Card | undefined;
  usualHeight: number;
  gap?: number;
  onMore: () => void;
  className?: string;
  children: (card: Card) => ReactNode;
}

/** A list that scrolls, of which only the cards near the window are on the page. */
export function VirtualCards({ list, total, current, usualHeight, gap = 0, onMore, className, children }: Props) {
  const { cards, more } = list;
  const scroller = useRef<HTMLDivElement>(null);
  const kept = cards.findIndex(({ id }) => id === current?.id);
  const virtualizer = useVirtualizer({
    count: cards.length,
    gap,
    overscan: 6,
    useFlushSync: false,
    getScrollElement: () => scroller.current,
    getItemKey: (index) => cards[index]?.id ?? index,
    estimateSize: () => usualHeight,
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), ...(kept < 0 ? [] : [kept])])].sort((a, b) => a - b),
  });
  const items = virtualizer.getVirtualItems();

  const wanted = more && (items.at(-1)?.index ?? 0) >= cards.length - AHEAD ? more.cursor : null;
  const loadMore = useEffectEvent(onMore);
  useEffect(() => {
    if (wanted) loadMore();
  }, [wanted]);

  return (
    <div ref={scroller} className={clsx('min-h-0 flex-1 overflow-y-auto', className)}>
      <ul className="relative" style={{ height: virtualizer.getTotalSize() }}>
        {items.map(({ key, index, start }) => (
          <li
            key={key}
            ref={virtualizer.measureElement}
            data-index={index}
            aria-posinset={index + 1}
            aria-setsize={total}
            className="absolute inset-x-0"
            style={{ top: start }}
          >
            {cards[index] && children(cards[index])}
          </li>
        ))}
      </ul>
      {more && (
        <Button variant="quiet" small className="my-1.5 w-full" onClick={onMore}>
          Show more
        </Button>
      )}
    </div>
  );
}
