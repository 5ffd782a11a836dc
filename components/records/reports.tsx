'use client';

import { useQuery } from '@tanstack/react-query';
import { FileClock, Printer } from 'lucide-react';
import Link from 'next/link';
import { Markdown } from '@/components/code/markdown';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded } from '@/components/ui/loaded';
import { isRefusal, problemOf } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { reportPath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { REPORT_WORDS } from '@/lib/client/words';
import { REPORT_KINDS, type ReportKind } from '@/lib/contracts/history-api';
import { DownloadReport } from './download-report';

export function Reports({ kind }: { kind: ReportKind }) {
  const { id } = useIssue();
  const report = useQuery(queries.report(id, kind));
  return (
    <div className="grid items-start gap-x-10 gap-y-5 md:grid-cols-[11.5rem_minmax(0,48rem)] print:block">
      <div className="min-w-0 space-y-4 md:sticky md:top-4 print:hidden">
        <nav aria-label="Reports" className="flex flex-wrap gap-0.5 md:flex-col">
          {REPORT_KINDS.map((other) => (
            <Link
              key={other}
              href={reportPath(id, other)}
              aria-current={other === kind ? 'page' : undefined}
              className="rounded-md px-2.5 py-1.5 font-medium text-muted hover:text-ink aria-[current]:bg-hover aria-[current]:text-ink"
            >
              {REPORT_WORDS[other]}
            </Link>
          ))}
        </nav>
        {report.data && (
          <div className="flex gap-2 md:flex-col">
            <DownloadReport kind={kind} />
            <Button icon={Printer} onClick={() => print()}>
              Print
            </Button>
          </div>
        )}
      </div>
      <article aria-label={REPORT_WORDS[kind]} className="min-w-0 pb-10">
        {isRefusal(report.error, 'not_found', 'conflict') ? (
          <EmptyState icon={FileClock} title="This report is not written yet">
            {problemOf(report.error)}
          </EmptyState>
        ) : (
          <Loaded query={report} what="report">
            {(text) => <Markdown document>{text}</Markdown>}
          </Loaded>
        )}
      </article>
    </div>
  );
}
