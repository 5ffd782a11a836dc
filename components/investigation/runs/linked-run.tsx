import { useQuery } from '@tanstack/react-query';
import { Dialog } from '@/components/ui/dialog';
import { queries } from '@/lib/client/queries';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { Id } from '@/lib/contracts/primitives';
import { RunDetail } from './run-detail';

function RunSheet({ id, onClose }: { id: string; onClose: () => void }) {
  const { data: run } = useQuery(queries.run(id));
  return (
    <Dialog shape="sheet" title="A run" description={run?.label} onClose={onClose}>
      <RunDetail id={id} />
    </Dialog>
  );
}

/** Opens the run that the page's address names. */
export function LinkedRun() {
  const [id, setId] = useUrlFilter('run');
  return Id.safeParse(id).success && <RunSheet id={id} onClose={() => setId('')} />;
}
