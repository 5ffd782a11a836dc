import { DndContext, DragOverlay, MouseSensor, pointerWithin, useSensor, useSensors, type Over } from '@dnd-kit/core';
import type { useCursor } from '@/components/triage/controls/use-cursor';
import type { Triage } from '@/components/triage/controls/use-triage';
import { Sentence } from '@/components/ui/sentence';
import type { Card } from '@/lib/contracts/board';
import { COLUMN_TITLES, COLUMNS, type Column } from '@/lib/domain/triage/board';
import { totalOf, type BoardData, type CardList } from './board-data';
import { BoardCard, CARD, CardFace } from './card';
import { BoardColumn } from './column';
import { DropTarget, meaningOf } from './drop-target';
import { useDrag } from './use-drag';
import { VirtualCards } from './virtual-cards';

export interface ViewProps {
  data: BoardData;
  cursor: ReturnType<typeof useCursor<Card>>;
  triage: Triage;
  onMore: (list: CardList) => void;
}

/** A press that moves less than this is a click. */
const MOUSE = { activationConstraint: { distance: 6 } };

/** The board says these things itself, alike for the mouse and the keys. */
const silent = () => undefined;
const SILENT = {
  announcements: { onDragStart: silent, onDragOver: silent, onDragEnd: silent, onDragCancel: silent },
  screenReaderInstructions: { draggable: '' },
};

const columnOf = (over: Over | null) => COLUMNS.find((column) => column === over?.id) ?? null;

export function ColumnsView({ data, cursor, triage, onMore }: ViewProps) {
  const sensors = useSensors(useSensor(MouseSensor, MOUSE));
  const shown = data.lists.flatMap((list) => (list.id === 'list' ? [] : [{ column: list.id, list }]));
  const columns = shown.map(({ column }) => column);
  const docked = COLUMNS.filter((column) => !columns.includes(column));

  function onDrop(card: Card, column: Column) {
    const drop = card.drops[column];
    if ('refusal' in drop) return triage.refuse([card], drop.refusal);
    if (drop.action === 'defer' || drop.action === 'close') return triage.take(drop.action, [card]);
    void triage.send([card], { action: drop.action });
    if (columns.includes(column)) cursor.point(card.id, columns.indexOf(column));
  }

  const { drag, lift, hover, drop, cancel } = useDrag([...columns, ...docked], onDrop);

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={pointerWithin}
      accessibility={SILENT}
      onDragStart={({ active }) => {
        const card = data.lists.flatMap(({ cards }) => cards).find(({ id }) => id === active.id);
        if (card) lift(card, 'mouse');
      }}
      onDragOver={({ over }) => hover(columnOf(over))}
      onDragEnd={({ over }) => drop(columnOf(over))}
      onDragCancel={cancel}
    >
      <div className="absolute inset-0 flex gap-2 overflow-x-auto px-4 py-3 max-sm:snap-x sm:px-6">
        {shown.map(({ column, list }) => (
          <BoardColumn key={column} column={column} total={totalOf(data, list.statuses)} drag={drag}>
            <VirtualCards
              list={list}
              total={totalOf(data, list.statuses)}
              current={cursor.current}
              usualHeight={140}
              gap={6}
              onMore={() => onMore(list)}
              className="px-1.5 pb-1.5"
            >
              {(card) => (
                <BoardCard
                  card={card}
                  marks={cursor.marksOf(card)}
                  dragged={drag?.card.id === card.id}
                  onLift={() => lift(card, 'keys')}
                />
              )}
            </VirtualCards>
          </BoardColumn>
        ))}
      </div>
      {drag && (
        <div className="absolute inset-x-6 bottom-6 z-40 flex flex-wrap justify-center gap-2">
          {docked.map((column) => (
            <DropTarget key={column} docked column={column} drag={drag} />
          ))}
        </div>
      )}
      <p aria-live="assertive" className="sr-only">
        {drag?.over &&
          `Moving ${drag.card.key} to ${COLUMN_TITLES[drag.over]}: ${meaningOf(drag.card, drag.over)} ` +
            '(Arrows choose a column, Space drops, Escape cancels.)'}
      </p>
      <DragOverlay dropAnimation={null}>
        {drag?.by === 'mouse' && (
          <div className={`${CARD} cursor-grabbing shadow-float`}>
            <CardFace card={drag.card} title={<Sentence>{drag.card.title}</Sentence>} />
          </div>
        )}
      </DragOverlay>
    </DndContext>
  );
}
