'use client';

import { useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import { usePathname, useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { LinkedRun } from '@/components/investigation/runs/linked-run';
import { MovesMenu, Steering, SteeringProblem } from '@/components/investigation/steering/steering';
import { IssueProperties } from '@/components/triage/controls/issue-properties';
import { Badge } from '@/components/ui/badge';
import { CopyLink } from '@/components/ui/copy-button';
import { Loaded, Skeleton } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { TabLinks } from '@/components/ui/tab-links';
import { Prose } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { STATUS_SIGNS } from '@/components/ui/verdict-signs';
import { IssueContext, useIssue } from '@/lib/client/current-issue';
import { batchPath, issuePath, projectPath, reportPath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { LANE_WORDS } from '@/lib/client/words';

const BOARD = { label: 'Board', href: '/' };
const QUIET_LINK = 'max-w-full truncate underline decoration-line-strong underline-offset-2 hover:text-ink';

function Heading() {
  const issue = useIssue();
  const pathname = usePathname();
  const base = issuePath(issue.id);
  const tabs = [
    { label: 'Investigation', href: base, current: pathname === base },
    { label: 'Trail', href: `${base}/trail`, current: pathname === `${base}/trail` },
    { label: 'Reports', href: reportPath(issue.id, 'debug'), current: pathname.startsWith(`${base}/reports`) },
  ];

  return (
    <div className="print:hidden">
      <title>{`${issue.key} ${issue.title} · Inquest`}</title>
      <Prose as="h1" className="text-lg font-semibold tracking-tight sm:text-xl">
        {issue.title}
      </Prose>
      <div className="mt-1 flex flex-wrap items-end justify-between gap-x-6 border-b">
        <div className="flex min-w-0 flex-wrap items-center gap-x-4 gap-y-1 py-2 text-xs text-muted">
          <span role="status" aria-label="Status" className="flex">
            <Badge sign={STATUS_SIGNS[issue.status]} />
          </span>
          <IssueProperties />
          <Link href={projectPath(issue.projectId)} className={QUIET_LINK}>
            {issue.projectName}
          </Link>
          <span>{LANE_WORDS[issue.lane]} lane</span>
          {issue.batch && (
            <Link href={batchPath(issue.batch.id)} className={QUIET_LINK}>
              Batch: {issue.batch.name}
            </Link>
          )}
          <span className="min-w-0">
            Reported by {issue.reporter}, <Time at={issue.createdAt} />
          </span>
        </div>
        <TabLinks label="Issue" tabs={tabs} />
      </div>
    </div>
  );
}

/** What the pages of an issue share: its data, its heading and the ways to steer it. */
export function IssueFrame({ id, children }: { id: string; children: ReactNode }) {
  const query = useQuery(queries.issue(id));
  const router = useRouter();
  const canonical = query.data?.id;

  // A key is the name within one team. Live updates and other teams know an issue by its id.
  useEffect(() => {
    if (!canonical || canonical === id) return;
    const { pathname, search, hash } = location;
    router.replace(pathname.replace(/^\/issues\/[^/]+/, issuePath(canonical)) + search + hash);
  }, [canonical, id, router]);

  if (!query.data || canonical !== id) {
    return (
      <Page title="Issue" parent={BOARD}>
        <title>Issue · Inquest</title>
        <Loaded query={query} what="issue">
          {() => <Skeleton />}
        </Loaded>
      </Page>
    );
  }
  return (
    <IssueContext value={query.data}>
      <Steering>
        <Page
          title={query.data.key}
          parent={BOARD}
          ownHeading
          actions={
            <>
              <CopyLink path={issuePath(query.data.key)} to={query.data.key} />
              <MovesMenu />
            </>
          }
        >
          <div className="space-y-5">
            <Heading />
            <SteeringProblem />
            {children}
            <LinkedRun />
          </div>
        </Page>
      </Steering>
    </IssueContext>
  );
}
