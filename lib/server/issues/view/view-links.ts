/** An issue's ties to the services around it. */
import type { PullRequest } from '@/lib/contracts/integration';
import type { Issue } from '@/lib/contracts/issue';
import { isForge } from '@/lib/domain/integrations/kinds';
import { pick } from '@/lib/server/platform/pick';
import type { IssueRow } from './issue-row';

type PullRow = NonNullable<IssueRow['fix']>['pullRequests'][number];

function viewPull({ branch, state, label, url, delivery }: PullRow): PullRequest[] {
  if (state) return [{ branch, state, label, url, problem: null }];
  // With its integration removed, nothing will open it.
  if (!delivery) return [];
  return [{ branch, state: delivery.state === 'pending' ? 'opening' : 'failed', label, url, problem: delivery.detail }];
}

export function viewLinks({ source, fix, project }: IssueRow): Pick<Issue, 'source' | 'forge' | 'pullRequests'> {
  return {
    source: source && pick(source, 'kind', 'label', 'url', 'commit', 'count', 'lastSeenAt'),
    forge: project.integrations.map(({ kind }) => kind).find(isForge) ?? null,
    pullRequests: fix?.pullRequests.flatMap(viewPull) ?? [],
  };
}
