'use client';

import { useQuery } from '@tanstack/react-query';
import { Layers, Plus } from 'lucide-react';
import Link from 'next/link';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { Time } from '@/components/ui/time';
import { batchPath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';

export function BatchList() {
  const batches = useQuery(queries.batches());
  const make = useCan('investigate') && (
    <ButtonLink href="/batches/new" icon={Plus}>
      Make a batch
    </ButtonLink>
  );
  return (
    <Page title="Batches" actions={Boolean(batches.data?.items.length) && make}>
      <Loaded query={batches} what="list of batches">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={Layers} title="No batches yet" actions={make}>
              A batch takes several bugs of one project together: the most severe first, grouped by file, and it says
              when one fix cures another.
            </EmptyState>
          ) : (
            <ul className="card divide-y">
              {items.map(({ id, name, createdBy, createdAt, done, total }) => (
                <li key={id}>
                  <Link href={batchPath(id)} className="flex items-center gap-4 px-4 py-3 hover:bg-sunken">
                    <div className="min-w-0 flex-1">
                      <p className="truncate font-medium">{name}</p>
                      <p className="text-xs text-muted">
                        {createdBy}, <Time at={createdAt} />
                      </p>
                    </div>
                    <span className="shrink-0 text-muted tabular-nums">
                      {done} of {total} done
                    </span>
                  </Link>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Page>
  );
}
