'use client';

import Link from 'next/link';
import { Fetched } from '@/components/ui/loaded';
import { useIssue } from '@/lib/client/current-issue';
import { postmortemPath, reportPath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { REPORT_WORDS } from '@/lib/client/words';
import { REPORT_KINDS, type ReportKind } from '@/lib/contracts/history-api';
import { Exports, reportFiles } from './download-report';
import { ReportView } from './report-document';

const ITEM =
  'rounded-md px-2.5 py-1.5 font-medium text-muted hover:text-ink aria-[current]:bg-hover aria-[current]:text-ink';

export function Reports({ kind }: { kind: ReportKind }) {
  const issue = useIssue();
  const hasAttempts = issue.options.some(({ proofState, decision }) => proofState === 'failed' || decision);
  const kinds = REPORT_KINDS.filter((other) => other !== 'decision' || other === kind || hasAttempts);
  return (
    <div className="grid items-start gap-x-10 gap-y-5 md:grid-cols-[11.5rem_minmax(0,48rem)] print:block">
      <div className="min-w-0 space-y-4 md:sticky md:top-4 print:hidden">
        <nav aria-label="Reports" className="flex flex-wrap gap-0.5 md:flex-col">
          {kinds.map((other) => (
            <Link
              key={other}
              href={reportPath(issue.id, other)}
              aria-current={other === kind ? 'page' : undefined}
              className={ITEM}
            >
              {REPORT_WORDS[other]}
            </Link>
          ))}
          {issue.incidentId && (
            <Link href={postmortemPath(issue.incidentId)} className={ITEM}>
              Postmortem
            </Link>
          )}
        </nav>
        <div className="flex flex-wrap gap-2 md:flex-col">
          <Exports {...reportFiles(issue, kind)} />
        </div>
      </div>
      <article aria-label={REPORT_WORDS[kind]} className="min-w-0 pb-10 print:pb-0">
        <Fetched query={queries.report(issue.id, kind)} what="report">
          {(document) => <ReportView report={document} />}
        </Fetched>
      </article>
    </div>
  );
}
