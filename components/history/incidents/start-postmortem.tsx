import { useRouter } from 'next/navigation';
import { Button } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { postmortemPath } from '@/lib/client/paths';
import { useChange } from '@/lib/client/use-change';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';

export function StartPostmortem({ incidentId: id }: { incidentId: string }) {
  const router = useRouter();
  const start = useChange(
    () => call(api.startPostmortem, { params: { id } }),
    () => router.push(postmortemPath(id)),
  );
  if (!useCan('investigate')) return null;
  return (
    <>
      <Button variant="primary" pending={start.isPending} onClick={() => start.mutate()}>
        Start the postmortem
      </Button>
      <ErrorNotice error={start.error} />
    </>
  );
}
