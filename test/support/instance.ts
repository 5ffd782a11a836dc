import { ROOT } from '@/cli/bootstrap/paths.js';
import { freePort } from '@/cli/ports';
import { detectSandbox } from '@/runner/workspace/detect-sandbox';
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';

type Environment = Record<string, string | undefined>;
export type Instance = Awaited<ReturnType<typeof startInstance>>;

// A developer's own settings must never point a test at their data.
const SETTINGS =
  /^(DATABASE_URL|PORT|INQUEST_(HOST|URL|DATA_DIR|SECRET|CONCURRENCY|.*TOKEN|KEY_.*|SMTP_URL|MAIL_FROM|PROXIES|PRIVATE_ADDRESSES|LABELS|(OIDC|GITHUB)_.*|UNSANDBOXED_AGENTS))$/;
// Nor may a test ever start a developer's own agents.
const NO_AGENTS: Environment = { INQUEST_AGENT_PATH: '/nonexistent' };

// The tests' projects are our own code, so on a host with no sandbox they run without one.
const UNCONFINED: Environment = (await detectSandbox()).kind === 'none' ? { INQUEST_SANDBOX: 'none' } : {};

/** Where the stand-ins for outside services listen. */
const STAND_INS: Environment = { INQUEST_PRIVATE_ADDRESSES: '127.0.0.1' };

/** Runs the real `inquest` command. */
export function runInquest(args: string[], env: Environment = {}, command = path.join(ROOT, 'cli/inquest.js')) {
  const inherited = Object.entries(process.env).filter(([name]) => !SETTINGS.test(name));
  const child = spawn(process.execPath, [command, ...args], {
    env: { ...Object.fromEntries(inherited), ...NO_AGENTS, ...UNCONFINED, ...env } as NodeJS.ProcessEnv,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  let errors = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (output += text));
  child.stderr.setEncoding('utf8').on('data', (text) => ((output += text), (errors += text)));

  const stopOnExit = () => child.kill();
  process.once('exit', stopOnExit);
  const exited = once(child, 'close').then(([code]): number | null => (process.off('exit', stopOnExit), code));

  /** Waits for a line on standard output, and fails with all that was said if the command ends without it. */
  const says = (pattern: RegExp) =>
    new Promise<void>((resolve, reject) => {
      const check = () => pattern.test(output) && resolve();
      check();
      child.stdout.on('data', check);
      void exited.then(() => reject(new Error(`inquest ${args[0]} ended before saying ${pattern}:\n${output}`)));
    });

  return { child, exited, says, output: () => output, errors: () => errors };
}

async function embeddedDatabaseUrl(dataDir: string) {
  const read = (file: string) => readFile(path.join(dataDir, 'postgres', file), 'utf8');
  const port = (await read('data/postmaster.pid')).split('\n')[3];
  return `postgresql://inquest:${await read('password')}@127.0.0.1:${port}/postgres`;
}

/**
 * Starts an instance through the real launcher, on a free port and a new data folder, which `stop` removes.
 * `env` overrides any setting: `INQUEST_ADMIN_TOKEN: ''` gives an instance with no team yet.
 */
export async function startInstance({
  env = {},
  runner = true,
  command,
}: { env?: Environment; runner?: boolean; command?: string } = {}) {
  const dataDir = env.INQUEST_DATA_DIR ?? (await mkdtemp(path.join(tmpdir(), 'inquest-instance-')));
  const port = env.PORT ?? `${await freePort()}`;
  const adminToken = env.INQUEST_ADMIN_TOKEN ?? randomBytes(24).toString('hex');
  const settings = { ...STAND_INS, ...env, PORT: port, INQUEST_DATA_DIR: dataDir, INQUEST_ADMIN_TOKEN: adminToken };
  const launcher = runInquest(runner ? ['start'] : ['start', '--no-runner'], settings, command);

  async function stop() {
    launcher.child.kill();
    await launcher.exited;
    if (!env.INQUEST_DATA_DIR) await rm(dataDir, { recursive: true, force: true });
  }

  await launcher.says(/Inquest is ready/).catch(async (error) => {
    await stop();
    throw error;
  });
  return {
    url: `http://127.0.0.1:${port}`,
    adminToken,
    databaseUrl: env.DATABASE_URL ?? (await embeddedDatabaseUrl(dataDir)),
    dataDir,
    setupLink: /\S+\/setup\?token=\S+/.exec(launcher.output())?.[0] ?? null,
    output: launcher.output,
    launcher,
    stop,
  };
}
