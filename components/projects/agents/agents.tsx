import { useQuery } from '@tanstack/react-query';
import { Bot, Plus } from 'lucide-react';
import { Button } from '@/components/ui/button';
import { Opener } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded, Skeleton } from '@/components/ui/loaded';
import { Section } from '@/components/ui/page';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';
import { AgentDialog } from './agent-dialog';
import { AgentRow } from './agent-row';

export function Agents() {
  const agents = useQuery(queries.agents());
  const add = useCan('configure') && (
    <Opener
      button={(open) => (
        <Button icon={Plus} onClick={open}>
          Add an agent
        </Button>
      )}
    >
      {(close) => <AgentDialog onClose={close} />}
    </Opener>
  );
  return (
    <Section title="Coding agents" hint="They propose causes and fixes. A runner checks every one." aside={add}>
      <Loaded query={agents} what="list of agents" skeleton={<Skeleton rows={1} />}>
        {({ items }) => (
          <div className="card">
            {items.length === 0 && (
              <EmptyState icon={Bot} title="No agent yet">
                The built-in investigator works alone. For harder bugs, add a model’s API, Claude Code, Codex, OpenCode,
                Gemini CLI or a command of your own.
              </EmptyState>
            )}
            <ul className="divide-y">
              {items.map((agent) => (
                <AgentRow key={agent.id} agent={agent} />
              ))}
            </ul>
          </div>
        )}
      </Loaded>
    </Section>
  );
}
