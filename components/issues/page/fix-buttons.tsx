import { Download, GitPullRequestArrow } from 'lucide-react';
import { ButtonLink } from '@/components/ui/button';
import { useIssue } from '@/lib/client/current-issue';
import { reportPath } from '@/lib/client/paths';
import { api } from '@/lib/contracts/api';
import { pathOf } from '@/lib/contracts/call';

/** The ways in which an approved fix leaves Inquest. The patch is there even when its push failed. */
export function FixButtons() {
  const { id, status, options, pullRequests } = useIssue();
  const opened = pullRequests.filter(({ url }) => url !== null);
  const approved = options.some(({ approval }) => approval);
  return (
    <>
      {status === 'fixed' &&
        opened.map(
          ({ state, url, label }) =>
            url &&
            state === 'open' && (
              <ButtonLink
                native
                key={url}
                href={url}
                target="_blank"
                rel="noreferrer"
                variant="primary"
                icon={GitPullRequestArrow}
              >
                Review {label?.replace(/^.*(?=[#!])/, '')}
              </ButtonLink>
            ),
        )}
      {status === 'fixed' && opened.length === 0 && (
        <ButtonLink href={reportPath(id, 'pull-request')} icon={GitPullRequestArrow}>
          Pull request text
        </ButtonLink>
      )}
      {approved && (status === 'fixed' || status === 'needs_human') && (
        <ButtonLink native href={pathOf(api.getPatch, { params: { id } })} download icon={Download}>
          Download the patch
        </ButtonLink>
      )}
    </>
  );
}
