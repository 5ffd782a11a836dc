'use client';

import { Bot, Plus } from 'lucide-react';
import { DialogButton } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { FetchedList } from '@/components/ui/lists';
import { Section } from '@/components/ui/page';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';
import { AgentDialog } from './agent-dialog';
import { AgentPolicy } from './agent-policy';
import { AgentRow } from './agent-row';

const NONE = (
  <EmptyState icon={Bot} title="No agent yet">
    The built-in investigator works alone. For harder bugs, add a model’s API, Claude Code, Codex, OpenCode, Gemini CLI
    or a command of your own.
  </EmptyState>
);

export function Agents() {
  const add = useCan('configure') && (
    <DialogButton icon={Plus} label="Add an agent">
      {(close) => <AgentDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <Section title="Coding agents" hint="They propose causes and fixes. A runner checks every one." aside={add}>
        <FetchedList query={queries.agents()} what="list of agents" empty={NONE}>
          {(agent) => <AgentRow key={agent.id} agent={agent} />}
        </FetchedList>
      </Section>
      <AgentPolicy />
    </>
  );
}
