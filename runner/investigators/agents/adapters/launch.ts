import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { agentFailed, Blocked } from '@/runner/job/blocked';
import { howItEnded } from '@/lib/domain/investigation/run-ending';
import { quote } from '@/runner/sandbox/shell';
import type { Command, Finished } from '@/runner/workspace/types';
import { PROTOCOLS } from '../gateway/protocols';
import { withSocket } from '../gateway/socket';
import type { Invocation } from './adapter';

/** Where a repository can name hooks, plugins and servers for an agent to run. The agent never sees them. */
export const AGENT_SETTINGS = [
  '.claude',
  '.codex',
  '.gemini',
  '.opencode',
  '.mcp.json',
  'opencode.json',
  'opencode.jsonc',
];

/** The run's own limits end it long before. */
const A_WEEK = 7 * 86_400;
const QUOTED = 500;

type Launch = Pick<Command, 'command' | 'env' | 'mounts' | 'onOutput'>;

/** Runs a program in the sandbox, with the prompt on its input and the gateway on its loopback. */
export async function launch(
  { agent, prompt, checkout, commandOptions, gateway, monitor }: Invocation,
  program: Launch,
): Promise<Finished> {
  const { tools, scratch } = checkout.inside;
  const { url, key, prefix } = PROTOCOLS[agent.api].variables;
  const script = [
    `rm -rf ${AGENT_SETTINGS.join(' ')}`,
    `export ${url}="$INQUEST_MODEL_URL${prefix}" INQUEST_AGENT_HOME="$(mktemp -d ${quote(`${scratch}/agent.XXXXXX`)})"`,
    `exec <${quote(`${tools}/prompt.md`)}`,
    program.command,
  ].join('\n');
  const relay = await readFile(join(import.meta.dirname, '../gateway/relay.cjs'), 'utf8');

  monitor.pauseIdleTimer();
  const finished = await withSocket(gateway, (socket) =>
    checkout.run({
      ...commandOptions,
      label: agent.name,
      command: [process.execPath, `${tools}/relay.cjs`, socket, script].map(quote).join(' '),
      timeoutSeconds: A_WEEK,
      tools: { ...commandOptions.tools, 'prompt.md': prompt, 'relay.cjs': relay },
      env: { ...commandOptions.env, ...program.env, [key]: gateway.token, INQUEST_MODEL: agent.model },
      mounts: [...(program.mounts ?? []), { type: 'read', from: dirname(socket), at: dirname(socket) }],
      onStart: monitor.markActive,
      onOutput(stream, text) {
        monitor.markActive();
        program.onOutput?.(stream, text);
      },
    }),
  );
  if (finished.startProblem) throw new Blocked(finished.startProblem);
  return finished;
}

/** For a program that ended badly, with what it last complained of. */
export function failureOf({ agent, redactor }: Invocation, { run }: Finished, complaint: string): Blocked {
  const said = redactor.redact(complaint).trim().slice(-QUOTED).toWellFormed();
  return agentFailed(
    `${agent.name} ${run.exitCode === 0 ? 'gave up' : howItEnded(run)}${said ? `: ${said}` : ', and did not say why.'}`,
  );
}
