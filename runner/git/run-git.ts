import { spawn } from 'node:child_process';
import { killGroup } from '../sandbox/kill-group';

export interface GitOptions {
  cwd: string;
  env: Record<string, string | undefined>;
  input?: string | Buffer;
  signal: AbortSignal;
  /** Git is given up on once it has printed nothing for this long. */
  silentSeconds?: number;
}

class GitFailed extends Error {
  constructor(
    args: string[],
    /** What git said, on one line and without its prefixes, hints and progress. */
    readonly reason: string,
  ) {
    super(`git ${args.find((arg) => /^[a-z-]+$/.test(arg) && !arg.startsWith('-'))} failed: ${reason}`);
    this.name = 'GitFailed';
  }
}

const KEPT_STDERR = 4000;
const NOISE = /^(?:hint:|To |Done$)|\d+% \(|objects: \d|Total \d|Delta compression|^Please make sure|^and the repos/;

function reasonFrom(stderr: string): string {
  const lines = stderr.split(/[\r\n]+/).map((line) => line.replace(/^(?:fatal|error): /, '').trim());
  return [...new Set(lines.filter((line) => line && !NOISE.test(line)))]
    .map((line) => line.replace(/\.$/, ''))
    .join('; ');
}

export function runGit(args: string[], { cwd, env, input, signal, silentSeconds = 600 }: GitOptions): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    // In a session of its own, neither git nor ssh has a terminal on which to ask for a password.
    const child = spawn('git', args, { cwd, env: env as NodeJS.ProcessEnv, detached: true });
    const stdout: Buffer[] = [];
    let stderr = '';
    const cancel = () => killGroup(child);
    const watchdog = setTimeout(() => {
      stderr += `\nno answer for ${silentSeconds} seconds`;
      cancel();
    }, silentSeconds * 1000);
    signal.addEventListener('abort', cancel);

    child.stdout.on('data', (chunk: Buffer) => {
      stdout.push(chunk);
      watchdog.refresh();
    });
    child.stderr.setEncoding('utf8').on('data', (chunk: string) => {
      stderr = (stderr + chunk).slice(-KEPT_STDERR);
      watchdog.refresh();
    });
    child.on('error', (error) => (stderr += `git could not be started (${error.message})`));
    child.on('close', (code) => {
      clearTimeout(watchdog);
      signal.removeEventListener('abort', cancel);
      if (signal.aborted) reject(signal.reason);
      else if (code === 0) resolve(Buffer.concat(stdout));
      else reject(new GitFailed(args, reasonFrom(stderr) || `exit code ${code}`));
    });
    // Git may exit without reading its input; its exit code tells the story.
    child.stdin.on('error', () => {}).end(input);
  });
}

/** For `catch`: lets everything through but git's own failure, such as the job's cancellation. */
export function gitReason(error: unknown): string {
  if (error instanceof GitFailed) return error.reason;
  throw error;
}
