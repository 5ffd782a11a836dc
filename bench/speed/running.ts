/** What a runner adds to the commands that it runs. */
import { execa } from 'execa';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { api } from '@/lib/contracts/api';
import { query } from '@/test/support/database';
import { temporaryFolder, type TestRepository } from '@/test/support/repository';
import { percentile, ratio, timed, type Row } from './measure';
import { buggyLibrary, REPORT, source, startBenchInstance, testFile, type BenchInstance } from './instance';

const STARTS = 9;
const ALLOWED_MS = 500;
const SUITES = {
  waits: 'await new Promise((done) => setTimeout(done, 10_000))',
  computes: 'while (process.cpuUsage().user < 10e6) for (let n = 0; n < 1e7; n++)',
};
const SANDBOX = ['--unshare-all', '--die-with-parent', '--ro-bind', '/', '/', '--dev', '/dev', '--proc', '/proc'];

async function addWorktree({ path: cwd }: TestRepository): Promise<string> {
  const worktree = path.join(temporaryFolder(), 'worktree');
  await execa('git', ['worktree', 'add', '--detach', worktree], { cwd });
  return worktree;
}

async function firstRun({ databaseUrl, call, settled }: BenchInstance): Promise<Row> {
  const repository = buggyLibrary();
  const { id: projectId } = await call(api.createProject, { body: { name: 'Start', repoUrl: repository.path } });
  const [ours, plain]: [number[], number[]] = [[], []];
  for (let round = 0; round <= STARTS; round++) {
    const submitted = Date.now();
    // A reproducer that passes leaves the runner idle for the next round.
    const { id } = await call(api.createIssue, {
      body: { ...REPORT, reproducer: 'date +%s%3N; sleep 0.5', projectId },
    });
    await delay(2000);
    await settled(id);
    const [first] = await query(
      databaseUrl,
      `SELECT output FROM "Run" JOIN "Job" job ON job.id = "jobId"
      WHERE "issueId" = $1 AND reading IS NOT NULL ORDER BY "Run"."startedAt" LIMIT 1`,
      [id],
    );
    if (round === 0) continue;
    ours.push(Number(first.output) - submitted);
    plain.push(await timed(async () => execa('bwrap', [...SANDBOX, 'true'], { cwd: await addWorktree(repository) })));
  }
  const [took, against] = [percentile(ours, 0.5), percentile(plain, 0.5)];
  const row = ratio('Submit to the reproducer’s first line, median', took, against, 'ms', { atMost: Infinity });
  return {
    ...row,
    result: `+${(took - against).toFixed(0)} ms`,
    target: `≤ +${ALLOWED_MS} ms`,
    met: took - against <= ALLOWED_MS,
  };
}

/** The least that a person would run for the proof's four rules, with no checkout between the commands. */
async function proveByHand(repository: TestRepository, patch: string): Promise<void> {
  const cwd = await addWorktree(repository);
  const sh = (command: string) => execa('sh', ['-c', command], { cwd, reject: false, input: patch });
  const [reproducer, regression] = [REPORT.reproducer, 'node --test test/sum.test.js'];
  const steps = [reproducer, 'npm test', 'git apply --include=total.js', reproducer, 'npm test'];
  steps.push('git apply --exclude=total.js', 'npm test', 'git checkout total.js', reproducer, regression);
  for (const step of steps) await sh(step);
}

async function wholeProof({ call, settled }: BenchInstance, kind: keyof typeof SUITES): Promise<Row> {
  const repository = buggyLibrary(SUITES[kind]);
  const { id: projectId } = await call(api.createProject, {
    body: { name: kind, repoUrl: repository.path, settings: { timeouts: { repair: 1 } } },
  });
  const { id } = await call(api.createIssue, { body: { ...REPORT, projectId } });
  await settled(id);
  const patch = repository.patchFor({
    'total.js': source(0),
    'test/sum.test.js': testFile('adds', 'assert.equal(total([4, 5]), 9)'),
  });
  const ours = await timed(async () => {
    const added = await call(api.addOption, { params: { id }, body: { title: 'Start from nothing', patch } });
    const option = (await settled(id)).options.find((one) => one.id === added.id);
    if (option?.proof !== 'passed') throw new Error('The proof did not pass.');
  });
  const byHand = await timed(() => proveByHand(repository, patch));
  return ratio(`A proof whose suite ${kind} for 10 s`, ours / 1000, byHand / 1000, 's', { atMost: 1 });
}

export async function* running(): AsyncGenerator<Row> {
  const instance = await startBenchInstance({ runner: true });
  yield await firstRun(instance);
  yield await wholeProof(instance, 'waits');
  yield await wholeProof(instance, 'computes');
}
