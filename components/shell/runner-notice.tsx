import { useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import { Notice } from '@/components/ui/notice';
import { queries } from '@/lib/client/queries';

export function RunnerNotice() {
  const online = useQuery(queries.runners()).data?.items.filter((runner) => runner.online);
  if (!online) return null;
  const exposed = online.filter(({ sandbox }) => sandbox === 'none').map(({ name }) => name);
  const link = (
    <Link href="/runners" className="link">
      See runners
    </Link>
  );

  if (online.length === 0) {
    return (
      <Notice banner tone="warn" title="No runner is online.">
        Reports are kept, and work starts when one connects. {link}
      </Notice>
    );
  }
  if (exposed.length === 0) return null;
  return (
    <Notice banner tone="warn" title={`No sandbox on ${exposed.join(', ')}.`}>
      Project code runs there with the runner’s own access to files and the network. {link}
    </Notice>
  );
}
