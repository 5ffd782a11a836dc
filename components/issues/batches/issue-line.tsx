import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Prose } from '@/components/ui/sentence';
import { SEVERITY_SIGNS, STATUS_SIGNS } from '@/components/ui/verdict-signs';
import type { IssueCard } from '@/lib/contracts/issue';

/** An issue in one row of a list. `children` go under its title. */
export function IssueLine({ issue, children }: { issue: IssueCard; children?: ReactNode }) {
  return (
    <span className="flex min-w-0 flex-1 flex-wrap items-center gap-x-4 gap-y-1">
      <span className="min-w-0 flex-1 basis-64">
        <span className="text-muted">{issue.key}</span>{' '}
        <Prose as="span" className="font-medium">
          {issue.title}
        </Prose>
        {children}
      </span>
      <span className="flex sm:w-16">
        <Badge plain sign={SEVERITY_SIGNS[issue.severity]} />
      </span>
      <span className="flex justify-end sm:w-36">
        <Badge sign={STATUS_SIGNS[issue.status]} />
      </span>
    </span>
  );
}
