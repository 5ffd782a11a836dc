import { Download, GitPullRequestArrow } from 'lucide-react';
import { buttonClass, ButtonLink } from '@/components/ui/button';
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
              <a key={url} href={url} target="_blank" rel="noreferrer" className={buttonClass({ variant: 'primary' })}>
                <GitPullRequestArrow />
                Review {label?.replace(/^.*(?=[#!])/, '')}
              </a>
            ),
        )}
      {status === 'fixed' && opened.length === 0 && (
        <ButtonLink href={reportPath(id, 'pull-request')} icon={GitPullRequestArrow}>
          Pull request text
        </ButtonLink>
      )}
      {approved && (status === 'fixed' || status === 'needs_human') && (
        <a href={pathOf(api.getPatch, { params: { id } })} download className={buttonClass()}>
          <Download />
          Download the patch
        </a>
      )}
    </>
  );
}
