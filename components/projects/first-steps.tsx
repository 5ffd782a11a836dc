import { FlaskConical, Plus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button, ButtonLink } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { issuePath } from '@/lib/client/paths';
import { useChange } from '@/lib/client/use-change';
import { useViewer } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { can } from '@/lib/domain/identity/permissions';

/** What an empty team can do first. `before` is a better first step, if there is one. */
export function FirstSteps({ before }: { before?: ReactNode }) {
  const { role, team } = useViewer();
  const router = useRouter();
  const sample = useChange(async () => router.push(issuePath((await call(api.createSample, {})).id)));

  if (!can(role, 'configure')) return before || <p className="text-muted">A maintainer can add a project.</p>;
  return (
    <>
      {before}
      <ButtonLink href="/projects/new" variant={before ? 'secondary' : 'primary'} icon={Plus}>
        Add a project
      </ButtonLink>
      {team.localRepositories && (
        <Button icon={FlaskConical} pending={sample.isPending} onClick={() => sample.mutate()}>
          Try a sample bug
        </Button>
      )}
      {sample.error && (
        <div className="w-full text-left">
          <ErrorNotice error={sample.error} />
        </div>
      )}
    </>
  );
}
