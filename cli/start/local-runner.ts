import path from 'node:path';
import { bundleSources, importRunner } from '../bootstrap/bundle.js';
import { startChild } from '../bootstrap/child.js';
import { inRoot } from '../bootstrap/paths.js';
import { sourceHash } from '../bootstrap/source-hash.js';
import { stopChild, type Service } from '../service';
import type { Settings } from '../settings';

// Long enough to kill its runs and hand its jobs back. A job that it could not hand back returns when its lease ends.
const STOP_GRACE_MS = 10_000;
const EDIT_POLL_MS = 1_000;
const APP_ONLY =
  /^(DATABASE_URL|PG[A-Z]+|(NEXT)?AUTH_.*|INQUEST_(SECRET|.*_TOKEN|SMTP_URL|MAIL_FROM|(OIDC|GITHUB)_.*)|PORT)$/;

type RunnerOptions = { settings: Settings; token: string; restartOnEdits: boolean };

/** The runner keeps what git and package managers need (PATH, HOME, proxies), and loses what opens the app. */
export function runnerEnvironment(env: NodeJS.ProcessEnv, token: string): NodeJS.ProcessEnv {
  const kept: NodeJS.ProcessEnv = { ...env };
  for (const name of Object.keys(kept)) if (APP_ONLY.test(name)) delete kept[name];
  // Not an argument: every user of the machine can read those.
  return { ...kept, INQUEST_TOKEN: token };
}

/** Refuses a sandbox that was asked for and cannot be had, over which the runner would fail at every start. */
export async function checkSandbox(): Promise<void> {
  if (!process.env.INQUEST_SANDBOX) return;
  const { detectSandbox } = await importRunner();
  await detectSandbox();
}

/** Calls `listener` whenever the runner's source changes, until the returned function is called. */
function onEdit(listener: () => void): () => void {
  let known = sourceHash(bundleSources('runner'));
  const timer = setInterval(() => {
    const current = sourceHash(bundleSources('runner'));
    if (current !== known) listener();
    known = current;
  }, EDIT_POLL_MS);
  return () => clearInterval(timer);
}

/** A runner for this instance. With `restartOnEdits` it ends when its source changes. */
export function startLocalRunner({ settings, token, restartOnEdits }: RunnerOptions): Service {
  const args = [
    inRoot('cli/inquest.js'),
    'runner',
    `--url=${settings.localUrl}`,
    `--data-dir=${path.join(settings.dataDir, 'runner')}`,
    `--concurrency=${settings.concurrency}`,
    '--no-drain',
  ];
  // The runner hides this folder, with the secret and the database, from the code that it runs.
  const env = runnerEnvironment({ ...process.env, INQUEST_DATA_DIR: settings.dataDir }, token);
  const runner = startChild(process.execPath, args, { env, stdio: ['ignore', 'inherit', 'inherit'] });
  const stop = () => stopChild(runner, 'SIGTERM', STOP_GRACE_MS);
  if (restartOnEdits) void runner.ended.then(onEdit(() => void stop()));
  return { ended: runner.ended.then((failure) => `The runner stopped${failure ? ` (${failure})` : ''}.`), stop };
}
