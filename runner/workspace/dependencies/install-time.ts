/** An old lock file may name a server that no longer answers. How long the base took to install shows when to stop waiting. */
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { JobEnvironment } from '../job-environment';

const TIME_FILE = 'seconds';
const PATIENCE = { times: 4, leastSeconds: 300 };

export const noteInstallTime = (set: string, ms: number) =>
  writeFile(join(set, TIME_FILE), String(Math.ceil(ms / 1000)));

export async function withLimitForOldCommits(job: JobEnvironment, baseSet?: string): Promise<JobEnvironment> {
  const seconds = baseSet && Number(await readFile(join(baseSet, TIME_FILE), 'utf8').catch(() => ''));
  if (!seconds) return job;
  const { config } = job;
  const setup = Math.min(config.timeouts.setup, Math.max(PATIENCE.leastSeconds, PATIENCE.times * seconds));
  return { ...job, config: { ...config, timeouts: { ...config.timeouts, setup } } };
}
