'use client';

import { RunsLink } from '@/components/investigation/runs/runs-button';
import { Badge } from '@/components/ui/badge';
import { Fetched } from '@/components/ui/loaded';
import { Section } from '@/components/ui/page';
import { Prose } from '@/components/ui/sentence';
import { TRAIL_SIGNS } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import { queries } from '@/lib/client/queries';
import type { TrailEntry } from '@/lib/contracts/issue';
import { DownloadMarkdown, reportFiles } from './download-report';

const dayOf = (at: string) => new Date(at).toLocaleDateString('en', { dateStyle: 'full' });

function Entry({ entry: { at, actor, check, finding, mark, runs } }: { entry: TrailEntry }) {
  return (
    <li className="grid gap-x-4 gap-y-1 px-4 py-2.5 sm:grid-cols-[4rem_minmax(0,1fr)_auto]">
      <time dateTime={at} className="pt-px text-xs text-muted tabular-nums">
        {new Date(at).toLocaleTimeString('en', { hourCycle: 'h23' })}
      </time>
      <div className="min-w-0">
        <p>
          <Prose as="span" className="font-medium">
            {check}
          </Prose>{' '}
          <span className="text-xs text-muted">· {actor}</span>
        </p>
        <Prose className="whitespace-pre-line text-muted">{finding}</Prose>
      </div>
      <div className="flex items-center gap-2 self-start empty:hidden">
        <RunsLink claim={check} runs={runs} />
        {mark && <Badge sign={TRAIL_SIGNS[mark]} />}
      </div>
    </li>
  );
}

export function Trail() {
  const issue = useIssue();
  return (
    <Section
      title="Trail"
      hint="Each check and what it found. Entries are only ever added."
      aside={<DownloadMarkdown {...reportFiles(issue, 'trail')} />}
    >
      <Fetched query={queries.trail(issue.id)} what="trail">
        {({ items }) =>
          [...Map.groupBy(items, ({ at }) => dayOf(at))].map(([day, entries]) => (
            <div key={day} className="card mb-4 overflow-hidden">
              <h3 className="border-b bg-sunken px-4 py-2 text-xs font-medium text-muted">{day}</h3>
              <ol className="divide-y">
                {entries.map((entry) => (
                  <Entry key={entry.id} entry={entry} />
                ))}
              </ol>
            </div>
          ))
        }
      </Fetched>
    </Section>
  );
}
