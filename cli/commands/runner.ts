import { Command, Option } from 'commander';
import { hostname } from 'node:os';
import path from 'node:path';
import { importRunner } from '../bootstrap/bundle.js';
import { Refusal, say } from '../bootstrap/messages.js';
import { withDataFolder } from '../data-folder';
import { checkOperatingSettings } from '../operating-settings';
import { DEFAULT_CONCURRENCY, DEFAULT_DATA_DIR, parseConcurrency, parseLabels, parseOrigin } from '../settings';
import { onStopRequest } from '../signals';

const DEFAULT_DISK_GB = 20;

type Options = {
  url?: string;
  token?: string;
  name: string;
  label?: string[];
  dataDir?: string;
  concurrency: string;
  drain: boolean;
};

async function runner(options: Options): Promise<void> {
  if (!options.url) throw new Refusal('Give the address of Inquest with --url or INQUEST_URL.');
  const token = options.token?.trim();
  if (!token) throw new Refusal('Give a runner token with --token or INQUEST_TOKEN.');
  checkOperatingSettings(process.env);
  const url = parseOrigin('--url', options.url);
  const concurrency = parseConcurrency('--concurrency', options.concurrency || `${DEFAULT_CONCURRENCY}`);
  const labels = parseLabels('--label', options.label?.join(',') ?? process.env.INQUEST_LABELS);
  const dataDir = path.resolve(
    options.dataDir || path.join(process.env.INQUEST_DATA_DIR || DEFAULT_DATA_DIR, 'runner'),
  );
  // Nothing that the runner starts may inherit the token.
  delete process.env.INQUEST_TOKEN;

  await withDataFolder(dataDir, '--data-dir', async () => {
    const { runRunner } = await importRunner();
    const drain = new AbortController();
    const abort = new AbortController();
    onStopRequest((count) => {
      drain.abort();
      if (count > 1 || !options.drain) abort.abort();
      else say('Finishing the jobs in hand. Interrupt again to hand them back now.');
    });
    await runRunner({
      url,
      token,
      name: options.name,
      labels,
      dataDir,
      concurrency,
      drain: drain.signal,
      abort: abort.signal,
      say,
      diskBytes: Number(process.env.INQUEST_RUNNER_DISK_GB || DEFAULT_DISK_GB) * 2 ** 30 || Infinity,
    });
  });
}

export function runnerCommand(): Command {
  return new Command('runner')
    .description('take jobs from an Inquest server and run them on this machine')
    .addOption(new Option('--url <url>', 'address of the server').env('INQUEST_URL'))
    .addOption(new Option('--token <token>', 'a runner token').env('INQUEST_TOKEN'))
    .option('--name <name>', 'name shown to the team', hostname())
    .option('--label <labels...>', 'labels that projects can require (env: INQUEST_LABELS)')
    .option('--data-dir <folder>', `mirrors, worktrees and caches (default: "${DEFAULT_DATA_DIR}/runner")`)
    .addOption(
      new Option('--concurrency <jobs>', 'jobs at once').env('INQUEST_CONCURRENCY').default(`${DEFAULT_CONCURRENCY}`),
    )
    .option('--no-drain', 'on the first signal, hand jobs back instead of finishing them')
    .action(runner);
}
