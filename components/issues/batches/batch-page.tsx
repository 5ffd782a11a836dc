'use client';

import { useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import { useParams } from 'next/navigation';
import { Loaded } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { Time } from '@/components/ui/time';
import { issuePath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import type { Batch } from '@/lib/contracts/batch';
import { stepInOneLine } from '@/lib/domain/workflow/next-step-line';
import { IssueLine } from './issue-line';

const UNPLACED = 'No file is known yet';

function FileGroup({ file, issues }: Batch['groups'][number]) {
  return (
    <section aria-label={file ?? UNPLACED} className="card overflow-hidden">
      <h2 className="border-b bg-sunken px-4 py-2 font-medium">
        {file ? <code className="text-xs wrap-anywhere">{file}</code> : UNPLACED}
      </h2>
      <ol className="divide-y">
        {issues.map((issue) => (
          <li key={issue.id}>
            <Link
              href={issuePath(issue.id)}
              prefetch={false}
              className="flex px-4 py-2.5 -outline-offset-2 hover:bg-sunken"
            >
              <IssueLine issue={issue}>
                {issue.fixedBy ? (
                  <span className="block text-xs text-good">The fix of {issue.fixedBy} turns its reproducer green</span>
                ) : (
                  issue.nextStep.waitingFor !== 'nobody' && (
                    <span className="block text-xs text-muted">{stepInOneLine(issue.nextStep)}</span>
                  )
                )}
              </IssueLine>
            </Link>
          </li>
        ))}
      </ol>
    </section>
  );
}

export function BatchPage() {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(queries.batch(id));
  return (
    <Page title={query.data?.name ?? 'Batch'} parent={{ label: 'Batches', href: '/batches' }}>
      <Loaded query={query} what="batch">
        {({ groups, done, total, createdBy, createdAt }) => (
          <div className="space-y-4">
            <p className="text-muted">
              <span className="font-medium text-ink">
                {done} of {total} done.
              </span>{' '}
              {total === 0
                ? 'Its issues have moved to other batches.'
                : 'Grouped by the file of the cause, the most severe first.'}{' '}
              Made by {createdBy}, <Time at={createdAt} />.
            </p>
            {groups.map((group) => (
              <FileGroup key={group.file ?? ''} {...group} />
            ))}
          </div>
        )}
      </Loaded>
    </Page>
  );
}
