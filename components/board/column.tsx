import { SignIcon } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { STATUS_SIGNS } from '@/components/verdicts/signs';
import type { api } from '@/lib/contracts/api';
import type { Reply } from '@/lib/contracts/endpoint';
import { Card } from './card';
import type { ColumnPlan } from './columns';

type Statuses = Reply<typeof api.getBoard>['columns'];

export function contentOf(plan: ColumnPlan, columns: Statuses) {
  const held = columns.filter(({ status }) => plan.statuses.includes(status));
  return {
    total: held.reduce((sum, { count }) => sum + count, 0),
    cards: held.flatMap(({ cards }) => cards).sort((a, b) => b.updatedAt.localeCompare(a.updatedAt)),
  };
}

export function Column({ plan, columns, onMore }: { plan: ColumnPlan; columns: Statuses; onMore?: () => void }) {
  const { total, cards } = contentOf(plan, columns);
  const hidden = total - cards.length;
  return (
    <section aria-label={plan.title} className="min-w-0 rounded-xl bg-canvas p-1.5">
      <h2 className="flex h-8 items-center gap-2 px-2 font-medium">
        <SignIcon sign={STATUS_SIGNS[plan.statuses[0]]} silent />
        {plan.title}
        <span className="font-normal text-muted tabular-nums">{total}</span>
      </h2>
      {cards.length === 0 ? (
        <p className="px-2 py-6 text-center text-xs text-muted max-md:hidden">{plan.empty}</p>
      ) : (
        <ul className="mt-1 space-y-1.5">
          {cards.map((card) => (
            <Card key={card.id} card={card} />
          ))}
        </ul>
      )}
      {hidden > 0 &&
        (onMore ? (
          <Button variant="quiet" small className="mt-1.5 w-full" onClick={onMore}>
            Show older ({hidden})
          </Button>
        ) : (
          <p className="p-2 text-center text-xs text-muted">Search to find the {hidden} older ones.</p>
        ))}
    </section>
  );
}
