import { useInfiniteQuery } from '@tanstack/react-query';
import { ArrowDownLeft, ArrowUpRight, RotateCw, ScrollText } from 'lucide-react';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { NOTE } from '@/components/ui/facts';
import { ShowMore } from '@/components/ui/lists';
import { Loaded } from '@/components/ui/loaded';
import { ErrorNotice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { Time } from '@/components/ui/time';
import { call } from '@/lib/client/call';
import { issuePath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { useChange } from '@/lib/client/use-change';
import { api } from '@/lib/contracts/api';
import type { Delivery, Integration } from '@/lib/contracts/integration';
import { DELIVERY_SIGNS } from './words';

export function DeliverySummary({ delivery }: { delivery: Delivery }) {
  const { direction, subject, state, detail, attempts, nextAttemptAt, issue, at } = delivery;
  const Arrow = direction === 'in' ? ArrowDownLeft : ArrowUpRight;
  return (
    <div className="min-w-0 flex-1 space-y-0.5 wrap-anywhere">
      <p className="flex items-start gap-2">
        <Badge sign={DELIVERY_SIGNS[state]} />
        <span className="min-w-0">{subject}</span>
      </p>
      {detail && <p className="text-muted">{detail}</p>}
      <p className={NOTE}>
        <span className="flex items-center gap-1">
          <Arrow className="size-3.5" />
          {direction === 'in' ? 'In' : 'Out'}
        </span>
        <Time at={at} />
        {issue && <TextLink href={issuePath(issue.id)}>{issue.key}</TextLink>}
        {attempts > 1 && <span>{attempts} attempts</span>}
        {nextAttemptAt && <span>Next attempt at {new Date(nextAttemptAt).toLocaleTimeString()}</span>}
      </p>
    </div>
  );
}

function DeliveryRow({ id, delivery }: { id: string; delivery: Delivery }) {
  const retry = useChange(() => call(api.retryDelivery, { params: { id, deliveryId: delivery.id } }));
  return (
    <li className="space-y-2 px-4 py-2.5">
      <div className="flex items-start gap-3">
        <DeliverySummary delivery={delivery} />
        {delivery.retryable && (
          <Button small icon={RotateCw} pending={retry.isPending} onClick={() => retry.mutate()}>
            {delivery.state === 'pending' ? 'Retry now' : 'Retry'}
          </Button>
        )}
      </div>
      <ErrorNotice error={retry.error} />
    </li>
  );
}

export function DeliveryLog({ integration: { id, name }, onClose }: { integration: Integration; onClose: () => void }) {
  const log = useInfiniteQuery(queries.deliveries(id));
  return (
    <Dialog
      shape="sheet"
      title={`Deliveries of ${name}`}
      description="What came in and went out in the last 30 days."
      onClose={onClose}
    >
      <Loaded query={log} what="delivery log">
        {({ pages }) => (
          <div className="card">
            {pages[0]?.items.length === 0 && (
              <EmptyState icon={ScrollText} title="Nothing has come in or gone out">
                Test the integration to see its first entry.
              </EmptyState>
            )}
            <ol className="divide-y">
              {pages.flatMap(({ items }) => items.map((item) => <DeliveryRow key={item.id} id={id} delivery={item} />))}
            </ol>
          </div>
        )}
      </Loaded>
      <ShowMore query={log} className="mt-3 w-full">
        Show older deliveries
      </ShowMore>
    </Dialog>
  );
}
