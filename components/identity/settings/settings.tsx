'use client';

import { AgentPolicy } from '@/components/projects/agents/agent-policy';
import { Agents } from '@/components/projects/agents/agents';

export function Settings() {
  return (
    <>
      <Agents />
      <AgentPolicy />
    </>
  );
}
