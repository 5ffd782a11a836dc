'use client';

import { AgentPolicy } from './agents/agent-policy';
import { Agents } from './agents/agents';

export function Settings() {
  return (
    <>
      <Agents />
      <AgentPolicy />
    </>
  );
}
