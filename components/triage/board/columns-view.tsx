import { DndContext, DragOverlay, MouseSensor, pointerWithin, useSensor, useSensors, type Over } from '@dnd-kit/core';
import type { useCursor } from '@/components/triage/controls/use-cursor';
import type { Triage } from '@/components/triage/controls/use-triage';
import { Sentence } from '@/components/ui/sentence';
import type { Card } from '@/lib/contracts/board';
import { COLUMN_TITLES, COLUMNS, type Column } from '@/lib/domain/triage/board';
import { totalOf, type BoardData, type Lane } from './board-data';
import { BoardCard, CARD, CardFace } from './card';
import { BoardColumn } from './column';
import { DropTarget, meaningOf } from './drop-target';
import { useCarry } from './use-carry';
import { VirtualCards } from './virtual-cards';

export interface ViewProps {
  data: BoardData;
  cursor: ReturnType<typeof useCursor<Card>>;
  triage: Triage;
  onMore: (lane: Lane) => void;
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
  const shown = data.lanes.flatMap((lane) => (lane.id === 'list' ? [] : [{ column: lane.id, lane }]));
  const columns = shown.map(({ column }) => column);
  const docked = COLUMNS.filter((column) => !columns.includes(column));

  function onDrop(card: Card, column: Column) {
    const drop = card.drops[column];
    if ('refusal' in drop) return triage.refuse([card], drop.refusal);
    if (drop.action === 'defer' || drop.action === 'close') return triage.take(drop.action, [card]);
    void triage.send([card], { action: drop.action });
    if (columns.includes(column)) cursor.point(card.id, columns.indexOf(column));
  }

  const { carry, lift, hover, drop, cancel } = useCarry([...columns, ...docked], onDrop);

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={pointerWithin}
      accessibility={SILENT}
      onDragStart={({ active }) => {
        const card = data.lanes.flatMap(({ cards }) => cards).find(({ id }) => id === active.id);
        if (card) lift(card, 'mouse');
      }}
      onDragOver={({ over }) => hover(columnOf(over))}
      onDragEnd={({ over }) => drop(columnOf(over))}
      onDragCancel={cancel}
    >
      <div className="absolute inset-0 flex gap-2 overflow-x-auto px-4 py-3 max-sm:snap-x sm:px-6">
        {shown.map(({ column, lane }) => (
          <BoardColumn key={column} column={column} total={totalOf(data, lane.statuses)} carry={carry}>
            <VirtualCards
              lane={lane}
              total={totalOf(data, lane.statuses)}
              current={cursor.current}
              usualHeight={140}
              gap={6}
              onMore={() => onMore(lane)}
              className="px-1.5 pb-1.5"
            >
              {(card) => (
                <BoardCard
                  card={card}
                  marks={cursor.marksOf(card)}
                  carried={carry?.card.id === card.id}
                  onLift={() => lift(card, 'keys')}
                />
              )}
            </VirtualCards>
          </BoardColumn>
        ))}
      </div>
      {carry && (
        <div className="absolute inset-x-6 bottom-6 z-40 flex flex-wrap justify-center gap-2">
          {docked.map((column) => (
            <DropTarget key={column} docked column={column} carry={carry} />
          ))}
        </div>
      )}
      <p aria-live="assertive" className="sr-only">
        {carry?.over &&
          `Moving ${carry.card.key} to ${COLUMN_TITLES[carry.over]}: ${meaningOf(carry.card, carry.over)} ` +
            '(Arrows choose a column, Space drops, Escape cancels.)'}
      </p>
      <DragOverlay dropAnimation={null}>
        {carry?.by === 'mouse' && (
          <div className={`${CARD} cursor-grabbing shadow-float`}>
            <CardFace card={carry.card} title={<Sentence>{carry.card.title}</Sentence>} />
          </div>
        )}
      </DragOverlay>
    </DndContext>
  );
}
