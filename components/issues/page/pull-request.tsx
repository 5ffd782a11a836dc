import { CircleX, GitMerge, GitPullRequestArrow, GitPullRequestClosed } from 'lucide-react';
import { Badge, type Sign } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import { working } from '@/components/ui/verdict-signs';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useChange } from '@/lib/client/use-change';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { PullRequest as Pull } from '@/lib/contracts/integration';
import { pullRequestNoun } from '@/lib/domain/integrations/kinds';
import { OutsideLink } from './outside-link';

const SIGNS: Record<Pull['state'], Sign> = {
  opening: working('Opening'),
  failed: { label: 'Not opened', tone: 'bad', icon: CircleX },
  open: { label: 'Open', tone: 'accent', icon: GitPullRequestArrow },
  merged: { label: 'Merged', tone: 'good', icon: GitMerge },
  closed: { label: 'Closed unmerged', tone: 'warn', icon: GitPullRequestClosed },
};

/** The pull request of a pushed branch, or the way to one. */
export function PullRequest({ branch }: { branch: string }) {
  const { id, status, forge, pullRequests } = useIssue();
  const pull = pullRequests.find((each) => each.branch === branch);
  const opening = useChange(() => call(api.openPullRequests, { params: { id } }));
  const noun = pullRequestNoun(forge);
  const mayOpen = useCan('approve') && forge && status === 'fixed' && (!pull || pull.problem !== null);
  if (!pull && !mayOpen) return null;
  return (
    <div className="mt-2 space-y-1.5">
      <div className="flex flex-wrap items-center gap-2">
        {pull && <Badge sign={SIGNS[pull.state]} />}
        {pull?.label && <OutsideLink url={pull.url}>{pull.label}</OutsideLink>}
        {pull && !pull.label && (
          <span className="min-w-0 flex-1 basis-56 wrap-anywhere text-muted">
            {pull.problem ?? `The ${noun} is on its way.`}
          </span>
        )}
        {mayOpen && (
          <Button small icon={GitPullRequestArrow} pending={opening.isPending} onClick={() => opening.mutate()}>
            {pull ? 'Try again' : `Open a ${noun}`}
          </Button>
        )}
      </div>
      <ErrorNotice error={opening.error} />
    </div>
  );
}
