import { useQuery } from '@tanstack/react-query';
import { useFleetChanges } from '@/components/projects/runners/use-fleet-changes';
import { Notice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { queries } from '@/lib/client/queries';

export function RunnerNotice() {
  const runners = useQuery(queries.runners()).data?.items;
  useFleetChanges(runners);
  if (!runners) return null;
  const online = runners.filter((runner) => runner.online);
  const full = runners.filter(({ diskFull }) => diskFull).map(({ name }) => name);
  const refusing = online.filter(({ projectCode }) => projectCode === 'refused').map(({ name }) => name);
  const exposed = online.filter(({ projectCode }) => projectCode.startsWith('allowed')).map(({ name }) => name);
  const link = <TextLink href="/runners">See runners</TextLink>;

  if (online.length === 0 && full.length > 0) {
    return (
      <Notice banner tone="warn" title={`The disk is full on ${full.join(', ')}.`}>
        Reports are kept, and work goes on when there is space. {link}
      </Notice>
    );
  }
  if (online.length === 0) {
    return (
      <Notice banner tone="warn" title="No runner is online.">
        Reports are kept, and work starts when one connects. {link}
      </Notice>
    );
  }
  if (refusing.length === online.length) {
    return (
      <Notice banner tone="warn" title={`No sandbox on ${refusing.join(', ')}.`}>
        Your projects’ code waits until there is one, or until an owner lets it run without one. {link}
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
