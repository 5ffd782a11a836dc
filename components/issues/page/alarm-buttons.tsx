import { ArrowDown, SquarePen } from 'lucide-react';
import { buttonClass, ButtonLink } from '@/components/ui/button';
import { useIssue } from '@/lib/client/current-issue';

/** For a hotfix that went out and then failed its full suite or its port. */
export function AlarmButtons() {
  const { options, hotfix, projectId } = useIssue();
  return (
    <>
      {options.some(({ approval, fullSuite }) => approval && fullSuite?.state === 'failed') && (
        <a href="#options" className={buttonClass({ variant: 'primary' })}>
          <ArrowDown />
          Read what failed
        </a>
      )}
      {hotfix && (
        <a href="#hotfix" className={buttonClass()}>
          <ArrowDown />
          Rollback plan
        </a>
      )}
      {hotfix?.port?.state === 'failed' && (
        <ButtonLink href={`/issues/new?project=${projectId}`} icon={SquarePen}>
          Report it for the default branch
        </ButtonLink>
      )}
    </>
  );
}
