import { ArrowDown, SquarePen } from 'lucide-react';
import { ButtonLink } from '@/components/ui/button';
import { useIssue } from '@/lib/client/current-issue';

/** For a hotfix that went out and then failed its full suite or its port. */
export function AlarmButtons() {
  const { options, hotfix, projectId } = useIssue();
  return (
    <>
      {options.some(({ approval, fullSuite }) => approval && fullSuite?.state === 'failed') && (
        <ButtonLink native href="#options" variant="primary" icon={ArrowDown}>
          Read what failed
        </ButtonLink>
      )}
      {hotfix && (
        <ButtonLink native href="#hotfix" icon={ArrowDown}>
          Rollback plan
        </ButtonLink>
      )}
      {hotfix?.port?.state === 'failed' && (
        <ButtonLink href={`/issues/new?project=${projectId}`} icon={SquarePen}>
          Report it for the default branch
        </ButtonLink>
      )}
    </>
  );
}
