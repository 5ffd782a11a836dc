import { spawn } from 'node:child_process';
import { errorMessage, Refusal } from './messages.js';
import { ROOT } from './paths.js';

const KEPT_OUTPUT_CHARS = 8_000;

/** Interrupts the process group $1, and kills what is left of it after 30 s. */
const STOP_GROUP = `kill -s INT -- -$1 || exit
n=0; while [ $((n += 1)) -le 30 ]; do sleep 1; kill -s 0 -- -$1 || exit; done
kill -s KILL -- -$1`;

/**
 * Runs a shell script when the returned function is called, or else when this process ends. The shell waits on a pipe
 * from us, which closes however we end, even by `kill -9`.
 * @param {string} script
 * @param {string} argument The script's $1.
 */
export function cleanUpLater(script, argument) {
  const shell = spawn('/bin/sh', ['-c', `read _; ${script}`, 'inquest-clean-up', argument], {
    cwd: '/',
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  shell.unref();
  return () => void shell.stdin.destroy();
}

/**
 * @typedef {object} Child
 * @property {Promise<string | null>} ended Never rejects. Says how the child failed, or null after exit code 0.
 * @property {() => string} output The end of what it has written to pipes.
 * @property {import('node:stream').Readable | null} stdout
 * @property {(signal: NodeJS.Signals) => void} signal Signals the child alone.
 * @property {() => void} kill Kills the child and all that it started.
 */

/**
 * Starts a child that cannot outlive this process. It gets its own process group, so that Ctrl-C reaches only us and
 * we choose the order of stopping.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Child}
 */
export function startChild(command, args, options) {
  const child = spawn(command, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'pipe'], ...options, detached: true });
  const { pid } = child;
  if (pid !== undefined) child.once('exit', cleanUpLater(STOP_GROUP, `${pid}`));

  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text) => (output = (output + text).slice(-KEPT_OUTPUT_CHARS)));
  }

  return {
    ended: new Promise((resolve) => {
      child.once('error', (error) => resolve(errorMessage(error)));
      child.once('close', (code, signal) => resolve(code === 0 ? null : (signal ?? `exit code ${code}`)));
    }),
    output: () => output.trim(),
    stdout: child.stdout,
    signal: (signal) => void child.kill(signal),
    kill() {
      try {
        if (pid !== undefined) process.kill(-pid, 'SIGKILL');
      } catch {
        // The group is already gone.
      }
    },
  };
}

/**
 * Runs a command quietly, and shows its output only if it fails.
 * @param {string} what The subject of the sentence "… failed".
 * @param {Parameters<typeof startChild>} command
 */
export async function runChild(what, ...command) {
  const child = startChild(...command);
  const failure = await child.ended;
  if (failure) throw new Refusal(`${what} failed (${failure}).\n${child.output()}`.trim());
}
