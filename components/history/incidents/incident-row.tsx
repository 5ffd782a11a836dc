import { GitBranch } from 'lucide-react';
import Link from 'next/link';
import { Badge, Tag } from '@/components/ui/badge';
import { Prose, Sentence } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { INCIDENT_SIGNS, SEVERITY_SIGNS } from '@/components/ui/verdict-signs';
import { duration } from '@/lib/client/format';
import { incidentPath } from '@/lib/client/paths';
import { CATEGORY_WORDS } from '@/lib/client/words';
import type { Incident } from '@/lib/contracts/incident';
import { count } from '@/lib/domain/text/words';
import { POSTMORTEM_SIGNS, regressedSign } from './signs';

export function IncidentRow({ incident }: { incident: Incident }) {
  const { openedAt, resolvedAt, category, fixBranch, regressions, postmortem, openActionItems } = incident;
  return (
    <li>
      <Link
        href={incidentPath(incident.id)}
        prefetch={false}
        className="flex gap-x-6 gap-y-2 px-4 py-3 hover:bg-sunken max-sm:flex-col"
      >
        <div className="min-w-0 flex-1 space-y-1">
          <h2 className="font-medium">
            <span className="mr-1 font-normal text-muted">{incident.issueKey}</span>{' '}
            <Sentence>{incident.title}</Sentence>
          </h2>
          <Prose className="line-clamp-2 text-muted">{incident.rootCause}</Prose>
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
            <Badge plain sign={SEVERITY_SIGNS[incident.severity]} />
            {regressions > 0 && <Badge sign={regressedSign(regressions)} />}
            {incident.projectName}
            {category && <Tag>{CATEGORY_WORDS[category]}</Tag>}
            {postmortem && (
              <Badge plain sign={POSTMORTEM_SIGNS[postmortem]}>
                Postmortem {postmortem}
              </Badge>
            )}
            {openActionItems > 0 && <span>{count(openActionItems, 'open action item')}</span>}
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
