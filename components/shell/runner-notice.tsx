import { useQuery } from '@tanstack/react-query';
import { usePathname } from 'next/navigation';
import { useFleetChanges } from '@/components/projects/runners/use-fleet-changes';
import { Notice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { queries } from '@/lib/client/queries';
import type { Runner } from '@/lib/contracts/team-runners';

const names = (runners: Runner[]) => runners.map(({ name }) => name).join(', ');

function warningAbout(runners: Runner[]): [title: string, effect: string] | null {
  const online = runners.filter((runner) => runner.online);
  const full = runners.filter(({ diskFull }) => diskFull);
  const exposed = online.filter(({ projectCode }) => projectCode.startsWith('allowed'));
  if (online.length === 0 && full.length > 0)
    return [`The disk is full on ${names(full)}.`, 'Reports are kept, and work goes on when there is space.'];
  if (online.length === 0) return ['No runner is online.', 'Reports are kept, and work starts when one connects.'];
  if (online.every(({ projectCode }) => projectCode === 'refused')) {
    const effect = 'Your projects’ code waits until there is one, or until an owner lets it run without one.';
    return [`No sandbox on ${names(online)}.`, effect];
  }
  const effect = 'Project code runs there with the runner’s own access to files and the network.';
  return exposed.length > 0 ? [`No sandbox on ${names(exposed)}.`, effect] : null;
}

export function RunnerNotice() {
  const runners = useQuery(queries.runners()).data?.items;
  const elsewhere = usePathname() !== '/runners';
  useFleetChanges(runners);
  const [title, effect] = (runners && warningAbout(runners)) ?? [];
  if (!title) return null;
  return (
    <Notice banner tone="warn" title={title}>
      {effect} {elsewhere && <TextLink href="/runners">See runners</TextLink>}
    </Notice>
  );
}
