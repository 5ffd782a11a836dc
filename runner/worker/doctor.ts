/** Whether this machine can be a runner, and for which agents. */
import { execa } from 'execa';
import { tmpdir } from 'node:os';
import { AGENTS } from '@/lib/domain/runners/agent-kinds';
import { AGENT_PROGRAMS, type AgentProgram } from '@/lib/domain/vocabulary';
import { findProgram, whyAgentCannotRun, PACKAGES, searchVariable } from '../investigators/agents/programs';
import { describeSandbox } from '../sandbox/describe-sandbox';
import { detectSandbox } from '../workspace/detect-sandbox';
import { launcherEnv } from '../sandbox/probe';
import type { Sandbox } from '../sandbox/types';

export interface CheckResult {
  name: string;
  /** `absent` is for what only some projects need. */
  result: 'ok' | 'absent' | 'failed';
  detail: string;
}

/** For `rev-parse --path-format` and `GIT_CONFIG_GLOBAL`. */
const OLDEST_GIT = [2, 32] as const;
const TIMEOUT_MS = 60_000;

async function versionOf([file = '', ...args]: string[]): Promise<{ version: string } | { problem: string }> {
  const options = {
    cwd: tmpdir(),
    env: launcherEnv(),
    extendEnv: false,
    stdin: 'ignore',
    timeout: TIMEOUT_MS,
    reject: false,
  } as const;
  const { failed, code, stdout, stderr } = await execa(file, [...args, '--version'], options);
  const version = /\d+\.\d+[\w.-]*/.exec(stdout ?? '')?.[0];
  if (!failed && version) return { version };
  return {
    problem:
      code === 'ENOENT'
        ? 'It is not installed.'
        : `It does not start: ${stderr?.trim().slice(-300) || 'it gave no version.'}`,
  };
}

async function checkGit(): Promise<CheckResult> {
  const found = await versionOf(['git']);
  if ('problem' in found) return { name: 'git', result: 'failed', detail: found.problem };
  const [major = 0, minor = 0] = found.version.split('.').map(Number);
  const isOld = (major - OLDEST_GIT[0] || minor - OLDEST_GIT[1]) < 0;
  return {
    name: 'git',
    result: isOld ? 'failed' : 'ok',
    detail: isOld ? `${found.version} is older than ${OLDEST_GIT.join('.')}.` : found.version,
  };
}

/** An agent is started as a job would start it: confined, with no network and an empty home. */
async function checkAgent(kind: AgentProgram, sandbox: Sandbox): Promise<CheckResult> {
  const { name } = AGENTS[kind];
  const program = findProgram(kind);
  if (!program)
    return {
      name,
      result: 'absent',
      detail: `Not on ${searchVariable()}. To install it: npm install --global ${PACKAGES[kind]}`,
    };
  const obstacle = whyAgentCannotRun(kind, sandbox);
  if (obstacle) return { name, result: 'failed', detail: obstacle };
  const argv = ['env', '-i', `PATH=${sandbox.toolchainEnv.PATH}`, 'HOME=/tmp', ...program.argv];
  const found = await versionOf(
    sandbox.confine({ mounts: [...sandbox.hostMounts, program.mount], network: false }, argv),
  );
  return 'problem' in found
    ? { name, result: 'failed', detail: found.problem }
    : { name, result: 'ok', detail: `${found.version}, at ${program.path}` };
}

export async function checkMachine(): Promise<CheckResult[]> {
  const git = await checkGit();
  const sandbox = await detectSandbox().catch((error: unknown) =>
    error instanceof Error ? error.message : String(error),
  );
  if (typeof sandbox === 'string') return [git, { name: 'sandbox', result: 'failed', detail: sandbox }];
  const confinement: CheckResult =
    sandbox.kind === 'none'
      ? { name: 'sandbox', result: 'failed', detail: `A runner here ${describeSandbox(sandbox)}` }
      : { name: 'sandbox', result: 'ok', detail: sandbox.kind };
  return [git, confinement, ...(await Promise.all(AGENT_PROGRAMS.map((kind) => checkAgent(kind, sandbox))))];
}
