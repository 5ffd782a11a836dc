import { spawn } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { Failure } from '../failure';

interface Options {
  input?: string;
  /** Undefined removes a variable. */
  env?: Record<string, string | undefined>;
}

/** Runs git as the person would, with their configuration, and gives its output. */
export async function git(cwd: string, args: string[], { input, env }: Options = {}): Promise<string> {
  const child = spawn('git', args, { cwd, env: { ...process.env, ...env } });
  child.stdin.on('error', () => {}).end(input);
  const ended = new Promise<number | null>((resolve, reject) => {
    child.on('close', resolve).on('error', () => reject(new Failure('unavailable', 'git is not installed.')));
  });
  const [code, stdout, stderr] = await Promise.all([ended, text(child.stdout), text(child.stderr)]);
  if (code === 0) return stdout;
  throw new Failure('conflict', `git ${args[0]} failed: ${stderr.trim() || stdout.trim() || `exit code ${code}`}`);
}

/** For a question to which "no" is an answer. */
export const askGit = (cwd: string, args: string[]): Promise<string | null> =>
  git(cwd, args).then(
    (output) => output.replace(/\n$/, ''),
    (error: Failure) => (error.kind === 'conflict' ? null : Promise.reject(error)),
  );

export const pathsIn = (listing: string) => listing.split('\0').filter(Boolean);
