/** Times the search for a culprit against `git bisect run`, case by case in one run. See docs/benchmarks.md. */
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import type { JobEvent } from '@/lib/contracts/runner-protocol';
import { findCulprit } from '@/runner/engine/bisect/find-culprit';
import { onBase } from '@/runner/engine/bug/run-reproducer';
import { coverReproducer } from '@/runner/engine/locate/cover';
import { temporaryFolder, type TestRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { INSTALL_AND_BUILD, type Build } from './bisect-package';
import { buildHistory, COMMITS, FILES, reproducerFor, type Second } from './bisect-repository';

const CULPRITS = (process.env.BISECT_CULPRITS ?? '60,280,500,720,940').split(',').map(Number);
if (!CULPRITS.every((number) => Number.isInteger(number) && number > 0 && number < COMMITS))
  throw new Error(`BISECT_CULPRITS takes numbers from 1 to ${COMMITS - 1}, with commas between them.`);

const SCENARIOS: Record<string, { called: number; second?: Second; build?: Build }> = {
  waiting: { called: 5, second: 'waits' },
  computing: { called: 5, second: 'computes' },
  everywhere: { called: FILES - 1, second: 'waits' },
  installing: { called: 5, build: 'compiles' },
  generating: { called: 5, build: 'generates' },
};

interface Timing {
  sha: string | undefined;
  seconds: number;
}

/** Git is given a worktree, the first commit as good and the last as bad, and runs the script with no sandbox. */
function timeGit(repository: TestRepository, scriptFile: string, env: NodeJS.ProcessEnv): Timing {
  const started = performance.now();
  repository.git('bisect', 'start', 'main', `main~${COMMITS - 1}`);
  execFileSync('git', ['bisect', 'run', scriptFile], { cwd: repository.path, env, stdio: 'pipe' });
  const timing = { seconds: (performance.now() - started) / 1000, sha: repository.git('rev-parse', 'refs/bisect/bad') };
  repository.git('bisect', 'reset');
  return timing;
}

/** Inquest is given what its reproduce phase leaves: a mirror, the newest commit ready, and a failing run's output. It finds a good commit itself. */
function timeInquest(repository: TestRepository, script: string, output: string): Promise<Timing> {
  return withTestContext(repository.path, {}, async (plain) => {
    await onBase(plain.workspace, async () => {});
    const started = performance.now();
    let timing: Timing = { sha: undefined, seconds: NaN };
    const record = (event: JobEvent) => {
      if (event.type === 'culprit')
        timing = { sha: event.culprit.commit.sha, seconds: (performance.now() - started) / 1000 };
    };
    const context = { ...plain, recorder: { record } };
    const bug = { script, output, reportText: '', failures: 10, total: 10 };
    const executed = onBase(context.workspace, (checkout) => coverReproducer(context, checkout, bug));
    await findCulprit(context, { bug, executed: () => executed });
    return timing;
  });
}

async function measure(name: string, { called, second, build }: (typeof SCENARIOS)[string]): Promise<void> {
  const script = reproducerFor(called, second);
  const scriptFile = join(temporaryFolder(), 'reproducer');
  writeFileSync(scriptFile, script, { mode: 0o755 });
  const stepFile = build ? `${scriptFile}-step` : scriptFile;
  if (build)
    writeFileSync(
      stepFile,
      `#!/bin/sh\n{ ${INSTALL_AND_BUILD}; } >/dev/null 2>&1 || exit 125\nexec '${scriptFile}'\n`,
      { mode: 0o755 },
    );
  const total = { git: 0, inquest: 0 };
  const cost = build ? `, in a package that is installed and whose build ${build}` : ` and ${second} for a second`;
  console.log(`\n${name}: the reproducer calls ${called} modules${cost}`);
  for (const culprit of CULPRITS) {
    const repository = buildHistory(culprit, called, build);
    const expected = repository.git('rev-parse', `main~${COMMITS - 1 - culprit}`);
    // Each side starts with the downloads of the newest commit, and no others.
    const env = { ...process.env, npm_config_cache: temporaryFolder() };
    const { stderr } = spawnSync(stepFile, { cwd: repository.path, env, encoding: 'utf8' });
    const git = timeGit(repository, stepFile, env);
    const inquest = await timeInquest(repository, script, stderr);
    if (git.sha !== expected || inquest.sha !== expected) {
      throw new Error(`The culprit is ${expected}; git found ${git.sha} and Inquest ${inquest.sha}.`);
    }
    total.git += git.seconds;
    total.inquest += inquest.seconds;
    report(`commit ${culprit}`, git.seconds, inquest.seconds);
  }
  report('mean', total.git / CULPRITS.length, total.inquest / CULPRITS.length);
}

function report(label: string, git: number, inquest: number): void {
  console.log(
    `  ${label.padEnd(11)} git ${git.toFixed(1)} s   Inquest ${inquest.toFixed(1)} s   ratio ${(inquest / git).toFixed(2)}`,
  );
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENARIOS);
console.log(
  `${COMMITS} commits over ${FILES} files; ${availableParallelism()} cores of ${cpus()[0]?.model}; load ${loadavg()[0]?.toFixed(1)}`,
);
for (const name of names) {
  const scenario = SCENARIOS[name];
  if (!scenario) throw new Error(`There is no scenario "${name}". Choose from: ${Object.keys(SCENARIOS).join(', ')}.`);
  await measure(name, scenario);
}
