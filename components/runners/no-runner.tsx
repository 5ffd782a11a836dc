import { useQuery, useQueryClient } from '@tanstack/react-query';
import { TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { useEffect } from 'react';
import { Sentence } from '@/components/ui/sentence';
import { useIssue } from '@/lib/client/current-issue';
import { queries } from '@/lib/client/queries';
import { isConnected } from './is-connected';

/** Why no runner will take the job that this issue waits for. */
export function NoRunner() {
  const { id, nextStep, phases } = useIssue();
  const client = useQueryClient();
  const connected = useQuery(queries.runners()).data?.items.filter(isConnected);
  const waits = phases.some(({ state }) => state === 'queued');
  // A runner that comes or goes changes the answer, but is no change to the issue.
  const fleet =
    waits && JSON.stringify(connected?.map((runner) => [runner.id, runner.labels, runner.version, runner.online]));
  useEffect(() => {
    if (fleet) void client.invalidateQueries({ queryKey: queries.issue(id).queryKey, exact: true });
  }, [client, id, fleet]);

  if (!nextStep.noRunner) return null;
  return (
    <p role="status" className="mt-0.5 flex gap-1.5">
      <TriangleAlert className="mt-0.5 text-warn" />
      <span>
        <Sentence>{nextStep.noRunner}</Sentence>{' '}
        <Link href="/runners" className="link">
          See runners
        </Link>
      </span>
    </p>
  );
}
