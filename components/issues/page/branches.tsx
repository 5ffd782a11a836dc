import { GitBranch } from 'lucide-react';
import { Sha } from '@/components/ui/code/references';
import { Checklist } from '@/components/investigation/options/proof';
import { Badge } from '@/components/ui/badge';
import { CopyButton } from '@/components/ui/copy-button';
import { Disclosure } from '@/components/ui/disclosure';
import { FactRow } from '@/components/ui/facts';
import { PORT_SIGNS } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import { PullRequest } from './pull-request';

function Branch({ branch, commit }: { branch: string; commit: string }) {
  return (
    <div>
      <div className="flex items-center gap-1.5 sm:-my-1">
        <GitBranch className="text-muted" />
        <code className="min-w-0 text-xs wrap-anywhere">{branch}</code>
        <span className="shrink-0">
          <Sha>{commit}</Sha>
        </span>
        <CopyButton text={branch} what="the branch name" />
      </div>
      <PullRequest branch={branch} />
    </div>
  );
}

/** What was pushed. A hotfix on production has a second branch. */
export function Branches() {
  const { fix, hotfix } = useIssue();
  const port = hotfix?.port;
  if (!fix) return null;
  return (
    <>
      <FactRow name={port ? 'For production' : 'Fix branch'}>
        <Branch {...fix} />
      </FactRow>
      {port && (
        <FactRow name="For the default branch">
          <div className="space-y-1.5">
            {port.branch && port.commit ? (
              <Branch branch={port.branch} commit={port.commit} />
            ) : (
              <Badge sign={PORT_SIGNS[port.state]} />
            )}
            {port.checks.length > 0 && (
              <Disclosure summary="Its proof there" open={port.state === 'failed' || port.state === 'blocked'}>
                <Checklist label="Proof on the default branch" checks={port.checks} />
              </Disclosure>
            )}
          </div>
        </FactRow>
      )}
    </>
  );
}
