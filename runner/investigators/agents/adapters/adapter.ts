import type { AgentStep, JobAgent } from '@/lib/contracts/agent';
import type { Redactor } from '@/runner/job/redaction/create-redactor';
import type { Checkout, Command } from '@/runner/workspace/types';
import type { Gateway } from '../gateway/gateway';
import { textAt } from '../json-path';
import type { RunMonitor } from '../run-monitor';

/** One prompt for an agent, and where it works. */
export interface Invocation {
  agent: JobAgent;
  prompt: string;
  checkout: Checkout;
  /** What each of its commands gets. */
  commandOptions: Pick<Command, 'beside' | 'tools' | 'env' | 'cwd' | 'quiet' | 'offline' | 'signal'>;
  gateway: Gateway;
  monitor: RunMonitor;
  redactor: Redactor;
}

/** Puts the agent to work, and gives the last thing that it said. */
export type Adapter = (invocation: Invocation) => Promise<string>;

/** What a program's event tells. A `say` may be the answer; `part` is a piece of one; `error` is why it gave up. */
export interface AgentEvent {
  kind: Exclude<AgentStep['kind'], 'prompt'> | 'part' | 'error';
  text: string;
}

/** All that differs between the agents' programs. */
export interface Driver {
  /**
   * A shell line that reads the prompt on standard input. `$INQUEST_MODEL_URL` is the gateway, the protocol's usual
   * variables are set, and `$INQUEST_AGENT_HOME` is a new folder for the program's own settings.
   */
  command(program: string, agent: JobAgent): string;
  env?(agent: JobAgent): Record<string, string>;
  /** Reads one line of its output. */
  read(event: unknown): AgentEvent[];
}

/** A tool's call as people read it: a command as it is, anything else with its arguments. */
export function toolCall(name: string, input: unknown): AgentEvent {
  const command = textAt(input, 'command');
  return { kind: 'tool', text: command ? `$ ${command}` : `${name} ${JSON.stringify(input ?? {})}` };
}
