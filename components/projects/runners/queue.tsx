import { TriangleAlert } from 'lucide-react';
import { Fetched } from '@/components/ui/loaded';
import { Section } from '@/components/ui/page';
import { Sentence } from '@/components/ui/sentence';
import { queries } from '@/lib/client/queries';
import { JobLine } from './job-line';

export function Queue() {
  return (
    <Section title="Queue" hint="Longest wait first. Runners take short jobs and severe issues before the rest.">
      <Fetched query={queries.queue()} what="queue" rows={1}>
        {({ items, total }) => (
          <ul className="card divide-y">
            {items.map((job, index) => (
              <li key={job.id} className="px-4 py-2.5">
                <JobLine job={job} verb="queued" />
                {job.noRunner && (
                  <p className="mt-0.5 flex gap-1.5 text-xs">
                    <TriangleAlert className="mt-0.5 size-3.5 text-warn" />
                    {/* A long reason is given in full once. */}
                    <span className={job.noRunner === items[index - 1]?.noRunner ? 'min-w-0 truncate' : undefined}>
                      <Sentence>{job.noRunner}</Sentence>
                    </span>
                  </p>
                )}
              </li>
            ))}
            {total === 0 && <li className="p-4 text-muted">No job is waiting.</li>}
            {total > items.length && <li className="px-4 py-2.5 text-muted">And {total - items.length} more.</li>}
          </ul>
        )}
      </Fetched>
    </Section>
  );
}
