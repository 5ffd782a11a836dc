import { GitBranch } from 'lucide-react';
import Link from 'next/link';
import { Badge, Tag } from '@/components/ui/badge';
import { Sentence } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { INCIDENT_SIGNS, SEVERITY_SIGNS } from '@/components/verdicts/signs';
import { duration } from '@/lib/client/format';
import { reportPath } from '@/lib/client/paths';
import { CATEGORY_WORDS } from '@/lib/client/words';
import type { Incident } from '@/lib/contracts/incident';

export function IncidentRow({ incident }: { incident: Incident }) {
  const { openedAt, resolvedAt, category, fixBranch } = incident;
  return (
    <li>
      <Link
        href={reportPath(incident.issueId, 'incident')}
        prefetch={false}
        className="flex gap-x-6 gap-y-2 px-4 py-3 hover:bg-sunken max-sm:flex-col"
      >
        <div className="min-w-0 flex-1 space-y-1">
          <h2 className="font-medium">
            <span className="mr-1 font-normal text-muted">{incident.issueKey}</span>{' '}
            <Sentence>{incident.title}</Sentence>
          </h2>
          <p className="line-clamp-2 text-muted">
            <Sentence>{incident.rootCause}</Sentence>
          </p>
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
            <Badge plain sign={SEVERITY_SIGNS[incident.severity]} />
            {incident.projectName}
            {category && <Tag>{CATEGORY_WORDS[category]}</Tag>}
            {fixBranch && (
              <code className="flex min-w-0 items-center gap-1">
                <GitBranch className="size-3.5" />
                <span className="truncate">{fixBranch}</span>
              </code>
            )}
          </div>
        </div>
        <div className="flex shrink-0 items-center gap-x-3 gap-y-1 text-xs text-muted sm:flex-col sm:items-end">
          <Badge sign={INCIDENT_SIGNS[incident.status]} />
          <Time at={openedAt} />
          {resolvedAt && <span>Took {duration(Date.parse(resolvedAt) - Date.parse(openedAt))}</span>}
        </div>
      </Link>
    </li>
  );
}
