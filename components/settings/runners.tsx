import { useQuery } from '@tanstack/react-query';
import { CircleCheck, CircleOff, Server } from 'lucide-react';
import { Badge, type Sign } from '@/components/ui/badge';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded, Skeleton } from '@/components/ui/loaded';
import { Section } from '@/components/ui/page';
import { Time } from '@/components/ui/time';
import { SANDBOX_SIGNS } from '@/components/verdicts/signs';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';
import type { Runner } from '@/lib/contracts/team';
import { AGENTS } from '@/lib/domain/agent-kinds';
import { NewTokenButton } from './new-token';

const ONLINE: Sign = { label: 'Online', tone: 'good', icon: CircleCheck };
const OFFLINE: Sign = { label: 'Offline', tone: 'neutral', icon: CircleOff };

function RunnerRow({ runner }: { runner: Runner }) {
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-3">
      <div className="min-w-0 flex-1 basis-48">
        <p className="truncate font-medium">{runner.name}</p>
        <p className="text-xs text-muted">
          Version {runner.version} · seen <Time at={runner.lastSeenAt} />
        </p>
        <p className="text-xs text-muted">
          {runner.agents.length > 0
            ? `Agents it can run: ${runner.agents.map((kind) => AGENTS[kind].name).join(', ')}`
            : 'It can run no agent'}
        </p>
      </div>
      <Badge plain sign={SANDBOX_SIGNS[runner.sandbox]} />
      <Badge sign={runner.online ? ONLINE : OFFLINE} />
    </li>
  );
}

export function Runners() {
  const runners = useQuery(queries.runners());
  return (
    <Section
      title="Runners"
      hint="They run your projects’ code. The app itself never does."
      aside={useCan('administer') && <NewTokenButton kind="runner" />}
    >
      <Loaded query={runners} what="list of runners" skeleton={<Skeleton rows={1} />}>
        {({ items }) => (
          <div className="card">
            {items.length === 0 && (
              <EmptyState icon={Server} title="No runner has connected">
                Add one on any machine that can reach this server and your repositories.
              </EmptyState>
            )}
            <ul className="divide-y">
              {items.map((runner) => (
                <RunnerRow key={runner.id} runner={runner} />
              ))}
            </ul>
          </div>
        )}
      </Loaded>
    </Section>
  );
}
