import { TextLink } from '@/components/ui/text-link';
import { playbookPath } from '@/lib/client/paths';
import type { AgentRun } from '@/lib/contracts/agent';

export function PlaybookLinks({ playbooks }: Pick<AgentRun, 'playbooks'>) {
  if (playbooks.length === 0) return <span className="text-muted">None</span>;
  return (
    <ul className="flex flex-wrap gap-x-4 gap-y-1">
      {playbooks.map(({ id, title }) => (
        <li key={id} className="min-w-0">
          <TextLink href={playbookPath(id)}>{title}</TextLink>
        </li>
      ))}
    </ul>
  );
}
