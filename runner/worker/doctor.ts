/** Whether this machine can be a runner, and for which agents. */
import { tmpdir } from 'node:os';
import { AGENTS } from '@/lib/domain/runners/agent-kinds';
import { AGENT_PROGRAMS, type AgentProgram } from '@/lib/domain/vocabulary';
import { findProgram, whyAgentCannotRun, PACKAGES, searchVariable } from '../investigators/agents/programs';
import { describeSandbox } from '../sandbox/describe-sandbox';
import { detectSandbox } from '../workspace/detect-sandbox';
import { runOnHost } from '../sandbox/probe';
import type { Sandbox } from '../sandbox/types';

export interface CheckResult {
  name: string;
  /** `absent` is for what only some projects need. */
  result: 'ok' | 'absent' | 'failed';
  detail: string;
}

type Finding = Omit<CheckResult, 'name'>;

/** For `rev-parse --path-format` and `GIT_CONFIG_GLOBAL`. */
const OLDEST_GIT = [2, 32] as const;
const TIMEOUT_MS = 60_000;

const failure = (detail: string): Finding => ({ result: 'failed', detail });

/** The detail is the version alone. */
async function checkVersion(argv: string[]): Promise<Finding> {
  const { failed, code, stdout, stderr } = await runOnHost([...argv, '--version'], {
    cwd: tmpdir(),
    timeout: TIMEOUT_MS,
  });
  const version = /\d+\.\d+[\w.-]*/.exec(stdout ?? '')?.[0];
  if (!failed && version) return { result: 'ok', detail: version };
  if (code === 'ENOENT') return failure('It is not installed.');
  return failure(`It does not start: ${stderr?.trim().slice(-300) || 'it gave no version.'}`);
}

async function checkGit(): Promise<Finding> {
  const found = await checkVersion(['git']);
  if (found.result !== 'ok') return found;
  const [major = 0, minor = 0] = found.detail.split('.').map(Number);
  const isOld = (major - OLDEST_GIT[0] || minor - OLDEST_GIT[1]) < 0;
  return isOld ? failure(`${found.detail} is older than ${OLDEST_GIT.join('.')}.`) : found;
}

/** An agent is started as a job would start it: confined, with no network and an empty home. */
async function checkAgent(kind: AgentProgram, sandbox: Sandbox): Promise<Finding> {
  const program = findProgram(kind);
  const advice = `To install it: npm install --global ${PACKAGES[kind]}`;
  if (!program) return { result: 'absent', detail: `Not on ${searchVariable()}. ${advice}` };
  const obstacle = whyAgentCannotRun(kind, sandbox);
  if (obstacle) return failure(obstacle);
  const argv = ['env', '-i', `PATH=${sandbox.toolchainEnv.PATH}`, 'HOME=/tmp', ...program.argv];
  const mounts = [...sandbox.hostMounts, program.mount];
  const found = await checkVersion(sandbox.confine({ mounts, network: false }, argv));
  return found.result === 'ok' ? { ...found, detail: `${found.detail}, at ${program.path}` } : found;
}

export async function checkMachine(): Promise<CheckResult[]> {
  const git = { name: 'git', ...(await checkGit()) };
  const sandbox = await detectSandbox().catch((error: Error) => error.message);
  if (typeof sandbox === 'string') return [git, { name: 'sandbox', ...failure(sandbox) }];
  const confinement: Finding =
    sandbox.kind === 'none'
      ? failure(`A runner here ${describeSandbox(sandbox)}`)
      : { result: 'ok', detail: sandbox.kind };
  const agents = AGENT_PROGRAMS.map(async (kind) => ({
    name: AGENTS[kind].name,
    ...(await checkAgent(kind, sandbox)),
  }));
  return [git, { name: 'sandbox', ...confinement }, ...(await Promise.all(agents))];
}
