'use client';

import { Page } from '@/components/ui/page';
import { useCan } from '@/lib/client/viewer';
import { AgentPolicy } from './agents/agent-policy';
import { Agents } from './agents/agents';
import { Runners } from './runners';
import { Tokens } from './tokens';

export function Settings() {
  const administers = useCan('administer');
  return (
    <Page title="Settings" width="form">
      <div className="space-y-8">
        <Agents />
        <AgentPolicy />
        <Runners />
        {administers && <Tokens />}
      </div>
    </Page>
  );
}
